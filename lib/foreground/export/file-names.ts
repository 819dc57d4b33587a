import { localDay } from '@/lib/post/dates';
import { headline } from '@/lib/post/headline';
import type { Post } from '@/lib/post/post';
import { shortUrl } from '@/lib/post/url';

/** Letters and digits of any script, joined by hyphens, and short enough for every file system. */
export function slugify(text: string): string {
  const words = text
    .toWellFormed()
    .normalize('NFKD')
    .toLowerCase()
    .replace(/(?<=\p{Script=Latin})\p{M}+|['’]/gu, '')
    .normalize('NFC')
    .match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu);
  return Array.from(words?.join('-') ?? '')
    .slice(0, 50)
    .join('')
    .replace(/-$/, '');
}

/** `YYYY-MM-DD-slug`. The day is the one written in the post's own time zone. */
export function postStem(post: Post, time: number): string {
  const day = /^\d{4}-\d\d-\d\d/.exec(post.published)?.[0] ?? localDay(time);
  return `${day}-${slugify(post.slug) || slugify(shortUrl(headline(post))) || post.type}`;
}

export function mediaName({ name, type }: { name: string; type: string }): [stem: string, extension: string] {
  const [, base = name, extension] = /^(.*)\.([a-z\d]{1,5})$/is.exec(name) ?? [];
  const stem = slugify(base) || 'file';
  return [
    // Windows reserves these names, whatever the extension.
    /^(con|prn|aux|nul|com\d|lpt\d)$/.test(stem) ? `${stem}-file` : stem,
    `.${extension?.toLowerCase() ?? /\/(?:x-)?([a-z\d]+)/.exec(type)?.[1] ?? 'bin'}`,
  ];
}

/** Hands out paths that differ from one another, also on a file system that ignores case. */
export function distinctPaths(): (stem: string, extension: string) => string {
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return (stem, extension) => {
    for (let count = counts.get(stem + extension) ?? 1; ; count++) {
      const path = `${stem}${count > 1 ? `-${count}` : ''}${extension}`;
      if (taken.has(path.toUpperCase())) continue;
      taken.add(path.toUpperCase());
      counts.set(stem + extension, count);
      return path;
    }
  };
}

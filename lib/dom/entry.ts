import type { Citation } from '@/lib/post/post';
import { webUrl } from '@/lib/post/url';
import { excerpt, oneLine } from '@/lib/post/text';

/** An entry or event in JF2, as far as one source describes it. */
export interface Entry extends Partial<Citation> {
  content?: { text: string };
  updated?: string;
}

export function card(name: string | undefined, url?: string): Citation['author'] {
  const known = withoutBlanks({ name: webUrl(name?.trim()) ? '' : excerpt(name, 100), url: webUrl(url) });
  return Object.keys(known).length > 0 ? { type: 'card', ...known } : undefined;
}

export function withoutBlanks<T extends object>(fields: T): Partial<T> {
  const isBlank = (value: unknown): boolean => !value || (Array.isArray(value) && value.length === 0);
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => !isBlank(value))) as Partial<T>;
}

/** A note has no title: what it gives as its name is its text, or the start of it. */
export function isNote({ name, content }: Entry): boolean {
  if (!content) return false;
  const [title, text] = [oneLine(name), oneLine(content.text)];
  const isCutShort = /(…|\.\.\.)$/.test(title) && text.startsWith(title.replace(/ ?(…|\.\.\.)$/, ''));
  return !title || title === text || isCutShort || (text.length > 40 && title.includes(text));
}

/** In microformats an image with no alt text reads as its address, which says nothing to a person. */
function withoutImages(text = ''): string {
  return text.replace(/https?:\/\/\S+\.(avif|gif|jpe?g|png|svg|webp)(\?\S*)?(?!\S)/gi, '').trim();
}

export function toCitation(url: string, entry: Entry): Citation {
  const tags = (entry.category ?? []).map((tag) => oneLine(tag).replace(/^#/, ''));
  return {
    type: entry.type ?? 'entry',
    url,
    ...withoutBlanks({
      name: isNote(entry) ? '' : excerpt(withoutImages(entry.name), 300),
      author: entry.author,
      publication: excerpt(entry.publication, 100),
      published: excerpt(entry.published || entry.updated, 40),
      start: excerpt(entry.start, 40),
      summary: excerpt(withoutImages(entry.summary || entry.content?.text), 280),
      category: [...new Set(tags.filter((tag) => tag && tag.length <= 60 && !webUrl(tag)))].slice(0, 20),
    }),
  };
}

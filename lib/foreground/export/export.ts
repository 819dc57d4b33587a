import { localDay } from '@/lib/post/dates';
import { hasWriting, type Post } from '@/lib/post/post';
import { sentAttachments } from '@/lib/post/to-mf2';
import { blobs } from '@/lib/records/blobs';
import { drafts } from '@/lib/records/draft';
import { outbox, postOf } from '@/lib/records/outbox';
import { published } from '@/lib/records/published';
import { read } from '@/lib/storage/database';
import { fail } from '@/lib/strings/problem';
import { distinctPaths, mediaName, postStem } from './file-names';
import { type Item, itemMf2, type MediaPaths, whyWithheld } from './item';
import { toJf2 } from './to-jf2';
import { toMarkdown } from './to-markdown';
import { type ZipEntry, zipOf } from './zip';

interface FormatSpec {
  extension: string;
  type: string;
  write(item: Item, media: MediaPaths): string;
}

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

const formats = {
  markdown: { extension: '.md', type: 'text/markdown', write: toMarkdown },
  mf2: { extension: '.json', type: 'application/json', write: (item, media) => json(itemMf2(item, media)) },
  jf2: { extension: '.jf2.json', type: 'application/json', write: (item, media) => json(toJf2(item, media)) },
} satisfies Record<string, FormatSpec>;

export type Format = keyof typeof formats;

export interface Exported {
  file: File;
  /** Names of attachments whose bytes are gone. */
  missing: string[];
}

/** Hugo publishes every file among its content, unless it lies beside a page that is a draft. */
const draftMediaPage: ZipEntry = {
  path: '_drafts/media/index.html',
  data: '---\n# Keeps Hugo from publishing the files in this folder.\ndraft: true\npublished: false\npermalink: false\n---\n',
};

async function layOut(items: Item[], format: Format): Promise<{ entries: ZipEntry[]; missing: string[] }> {
  const { extension, write } = formats[format];
  const claim = distinctPaths();
  const entries: ZipEntry[] = [];
  const missing: string[] = [];
  const media: MediaPaths = {};
  // Public posts come first, so that a file they share with a draft is among the public ones.
  for (const item of items.toSorted((a, b) => Number(!!whyWithheld(a)) - Number(!!whyWithheld(b)))) {
    const [postFolder, mediaFolder] = whyWithheld(item) ? ['_drafts', '_drafts/media'] : ['_posts', 'media'];
    for (const { id, file, url } of sentAttachments(item.post)) {
      if (!file || media[id]) continue;
      const bytes = await blobs.get(id);
      if (!bytes) {
        if (!url) missing.push(file.name);
        continue;
      }
      const [stem, suffix] = mediaName(file);
      const path = claim(`${mediaFolder}/${stem}`, suffix);
      entries.push({ path, data: bytes });
      media[id] = `/${path}`;
    }
    const path = claim(`${postFolder}/${postStem(item.post, item.time)}`, extension);
    entries.push({ path, data: write(item, media) });
  }
  if (format === 'markdown' && entries.some(({ path }) => path.startsWith('_drafts/media/')))
    entries.push(draftMediaPage);
  return { entries, missing };
}

/** A plain file, or a zip when attachments have to go with it. */
export async function exportItem(item: Item, format: Format): Promise<Exported> {
  const { entries, missing } = await layOut([item], format);
  const { extension, type } = formats[format];
  const stem = postStem(item.post, item.time);
  const file =
    entries.length === 1
      ? new File([entries[0]!.data], stem + extension, { type })
      : new File([await zipOf(entries)], `${stem}.zip`, { type: 'application/zip' });
  return { file, missing };
}

export async function exportAll(format: Format): Promise<Exported> {
  const items = await allItems();
  if (items.length === 0) fail('export_nothing');
  const { entries, missing } = await layOut(items, format);
  const name = `pinion-${format}-${localDay(Date.now())}.zip`;
  return { file: new File([await zipOf(entries)], name, { type: 'application/zip' }), missing };
}

/** Published posts come first, so that they get the plain name where an edit of one has the same. */
function allItems(): Promise<Item[]> {
  return read(async (tx) => {
    const candidates: (Omit<Item, 'post'> & { post?: Post })[] = [
      ...(await tx.all(published))
        .filter(({ deletedAt }) => !deletedAt)
        .map(({ post, publishedAt, url }) => ({ post, time: publishedAt, url, isSent: true }))
        .sort((a, b) => a.time - b.time),
      ...(await tx.all(outbox)).map((entry) => ({ post: postOf(entry), time: entry.createdAt })),
      ...(await tx.all(drafts))
        .filter(({ removedAt, post }) => !removedAt && hasWriting(post))
        .map(({ post, updatedAt }) => ({ post, time: updatedAt })),
    ];
    return candidates.filter((item): item is Item => !!item.post);
  });
}

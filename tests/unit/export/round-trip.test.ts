import { wipe } from '../backup/storage';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { exportItem } from '@/lib/foreground/export/export';
import { distinctPaths, mediaName, postStem } from '@/lib/foreground/export/file-names';
import { openFiles } from '@/lib/foreground/export/open-files';
import { referencesOf } from '@/lib/foreground/export/to-jf2';
import { toMarkdown } from '@/lib/foreground/export/to-markdown';
import { blobs } from '@/lib/records/blobs';
import { type Attachment, blankPost, type Post } from '@/lib/post/post';
import { toMf2 } from '@/lib/post/to-mf2';
import * as arbitrary from './arbitrary-post';

/** Each file's bytes are its attachment's id, so an id that comes back proves that the right bytes did. */
async function storeAsId(file: Blob, name: string): Promise<Attachment> {
  return {
    id: await file.text(),
    kind: 'photo',
    alt: '',
    file: { name, type: 'image/png', size: file.size },
  };
}

function whatTheSiteGets(post: Post) {
  const uploads = Object.fromEntries(
    post.attachments.filter(({ file }) => file).map(({ id }) => [id, `https://example.com/${id}`]),
  );
  return toMf2(post, { contentFormat: 'text', uploads });
}

test('any post, exported and opened again, is the same post', async () => {
  const property = fc.asyncProperty(arbitrary.post, async (post) => {
    await wipe();
    for (const { id, file } of post.attachments) if (file) await blobs.set(id, new Blob([id]));
    const { file, missing } = await exportItem({ post, time: 0 }, 'markdown');
    const opened = await openFiles([file], storeAsId);
    expect([...missing, ...opened.notes]).toEqual([]);
    expect(whatTheSiteGets(opened.post)).toEqual(whatTheSiteGets(post));
    expect(opened.post.type).toBe(post.type);
    expect(opened.post.syndicateTo).toEqual(post.syndicateTo);
    expect(referencesOf(opened.post)).toEqual(referencesOf(post));
  });
  await fc.assert(property, { seed: 9_001, numRuns: 400 });
});

const anyTitle = fc.oneof(arbitrary.text, fc.string({ unit: 'binary', maxLength: 300, size: 'max' }));

test('any title is valid YAML, in versions 1.1 and 1.2 alike', async () => {
  const property = fc.property(anyTitle, (title) => {
    const [, yaml] = toMarkdown({ post: blankPost({ title, tags: ['t'] }), time: 0 }, {}).split(/^---\n/m);
    expect(yaml).not.toMatch(/[\0-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]/);
    for (const version of ['1.1', '1.2'] as const)
      expect(parse(yaml!, { version }).title ?? '').toBe(title.trim());
  });
  await fc.assert(property, { seed: 9_002, numRuns: 400 });
});

test('any titles give safe, distinct file names', async () => {
  const property = fc.property(fc.array(anyTitle, { maxLength: 4 }), (titles) => {
    const claim = distinctPaths();
    const names = [...titles, ...titles, ...titles.map((title) => `${title} 2`)].flatMap((title) => [
      claim(postStem(blankPost({ title }), 0), '.md'),
      claim(...mediaName({ name: title, type: 'image/png' })),
    ]);
    for (const name of names) {
      expect(name).toMatch(/^(?!(con|nul)\.)[\p{L}\p{N}][\p{L}\p{N}\p{M}-]*\.[a-z\d]+$/u);
      expect(Buffer.byteLength(name)).toBeLessThan(250);
    }
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(names.length);
  });
  await fc.assert(property, { seed: 9_003, numRuns: 200 });
});

import { refusal, wipe } from '../backup/storage';
import { mf2tojf2 } from '@paulrobertlloyd/mf2tojf2';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { beforeEach, expect, test } from 'vitest';
import { drafts, newDraft } from '@/lib/records/draft';
import { exportAll, exportItem } from '@/lib/foreground/export/export';
import { itemMf2 } from '@/lib/foreground/export/item';
import { openFiles } from '@/lib/foreground/export/open-files';
import { toJf2 } from '@/lib/foreground/export/to-jf2';
import { blobs } from '@/lib/records/blobs';
import { newEntry, outbox } from '@/lib/records/outbox';
import { type Attachment, blankPost } from '@/lib/post/post';
import { published } from '@/lib/records/published';

const time = new Date(2025, 2, 4, 12).getTime();
const target = 'https://example.org/essay';
const context = { type: 'entry', url: target, name: 'An essay' } as const;
const reply = blankPost({ type: 'reply', url: target, content: 'I *agree*.', tags: ['web'], context });
const photo = (id: string): Attachment => ({
  id,
  kind: 'photo',
  alt: 'A pier',
  file: { name: 'Pier 1.PNG', type: 'image/png', size: 1 },
});

beforeEach(wipe);

test('Markdown follows Jekyll, with other properties under mf-', async () => {
  const post = blankPost({
    type: 'article',
    title: 'No: really',
    content: 'Use {{ braces }}.',
    tags: ['yes', 'two words'],
    slug: 'Really',
    published: '2024-12-31T23:30:00-08:00',
    visibility: 'public',
  });
  const { file } = await exportItem(
    { post, time, url: 'https://example.com/really', isSent: true },
    'markdown',
  );
  expect(file.name).toBe('2024-12-31-really.md');
  expect(await file.text()).toBe(`---
title: "No: really"
date: "2024-12-31T23:30:00-08:00"
tags:
  - "yes"
  - "two words"
slug: "Really"
mf-visibility: "public"
mf-url: "https://example.com/really"
render_with_liquid: false
templateEngineOverride: "md"
---

Use {{ braces }}.
`);
});

test('microformats JSON is what a Micropub request would carry', async () => {
  const { file } = await exportItem({ post: reply, time }, 'mf2');
  expect(file.name).toBe('2025-03-04-i-agree.json');
  expect(JSON.parse(await file.text())).toEqual({
    type: ['h-entry'],
    properties: { content: ['I *agree*.'], 'in-reply-to': [target], category: ['web'] },
  });
});

test('JF2 has the reply context under references, unless the target has changed', async () => {
  expect(JSON.parse(await (await exportItem({ post: reply, time }, 'jf2')).file.text())).toEqual({
    type: 'entry',
    content: { html: '<p>I <em>agree</em>.</p>', text: 'I *agree*.' },
    'in-reply-to': target,
    category: ['web'],
    references: { [target]: context },
  });
  expect(toJf2({ post: { ...reply, url: 'https://example.org/other' }, time }, {})).not.toHaveProperty(
    'references',
  );
});

test('JF2 agrees with the mf2tojf2 converter', () => {
  const post = blankPost({
    title: 'T',
    tags: ['a', 'b'],
    place: 'Pier',
    coordinates: '1.5, 2',
    attachments: [photo('p')],
  });
  const media = { p: '/media/p.png' };
  expect(toJf2({ post, time }, media)).toEqual(mf2tojf2({ items: [itemMf2({ post, time }, media)] }));
});

test('exporting all takes sent, waiting and unfinished posts, and names what is missing', async () => {
  const post = (id: string) => blankPost({ content: 'Same words', attachments: [photo(id)] });
  await published.set('p', { id: 'p', accountId: '', post: post('p'), publishedAt: time, url: target });
  await published.set('x', { id: 'x', accountId: '', post: reply, publishedAt: time, deletedAt: time });
  await outbox.set('o', newEntry('o', '', { action: 'create', post: post('o') }, time));
  await outbox.set('y', newEntry('y', '', { action: 'delete', url: target, title: '' }, time));
  await drafts.set('d', newDraft('', post('gone'), { updatedAt: time }));
  await drafts.set('z', newDraft('', reply, { removedAt: time }));
  for (const id of ['p', 'o']) await blobs.set(id, new Blob([id]));

  const { file, missing } = await exportAll('markdown');
  const zip = unzipSync(new Uint8Array(await file.arrayBuffer()));
  expect(Object.keys(zip).sort()).toEqual([
    '_drafts/2025-03-04-same-words-2.md',
    '_drafts/2025-03-04-same-words.md',
    '_drafts/media/index.html',
    '_drafts/media/pier-1.png',
    '_posts/2025-03-04-same-words.md',
    'media/pier-1.png',
  ]);
  expect(strFromU8(zip['_drafts/media/pier-1.png']!)).toBe('o');
  expect(strFromU8(zip['_drafts/2025-03-04-same-words.md']!)).toContain('/_drafts/media/pier-1.png');
  expect(strFromU8(zip['_posts/2025-03-04-same-words.md']!)).toContain('date: "2025-03-04T12:00:00');
  expect(missing).toEqual(['Pier 1.PNG']);
  expect(await refusal(() => openFiles([file]))).toEqual(['markdown_several', '3']);
});

test('there is no empty zip', async () => {
  expect(await refusal(() => exportAll('jf2'))).toEqual(['export_nothing']);
});

test('opening names the media that did not come along, and keeps the text', async () => {
  const text = '---\nphoto: /media/a.png\n---\nSee ![b](b.png) and ![c](https://example.com/c.png)';
  const { post, notes } = await openFiles([new File([text], 'post.md')]);
  expect(post).toMatchObject({ content: text.split('\n').at(-1), attachments: [] });
  expect(notes).toEqual([{ key: 'markdown_missing_media', args: ['/media/a.png, b.png'] }]);
});

test('opening a zip passes over what macOS adds, and refuses a damaged one', async () => {
  const zip = zipSync({ 'a.md': Buffer.from('Text'), '__MACOSX/._a.md': Buffer.from([0, 5]) });
  expect((await openFiles([new File([zip], 'a.zip')])).post.content).toBe('Text');
  expect(await refusal(() => openFiles([new File([zip.slice(0, 40)], 'a.zip')]))).toEqual([
    'markdown_bad_zip',
    'a.zip',
  ]);
});

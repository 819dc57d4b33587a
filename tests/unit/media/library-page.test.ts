import { expect, test } from 'vitest';
import { readLibraryPage } from '@/lib/media/library-page';
import { addPage, type Position } from '@/lib/micropub/paging';

const site = 'https://example.com/';
const read = (answer: Record<string, unknown>, position: Position = { offset: 0 }) =>
  readLibraryPage(answer, position, site)!;

test('reads the shapes that servers send, and skips what cannot be attached', () => {
  const items = [
    { url: 'media/a', 'media-type': 'audio' },
    { url: `${site}b.jpg`, mime_type: 'image/jpeg', thumbnail: '/b-small.jpg', alt: 'A boat' },
    { type: ['h-entry'], properties: { url: [`${site}c.MP4?v=1`] } },
    `${site}d`,
    { url: `${site}e.pdf` },
    { url: `${site}f`, mime_type: 'application/zip' },
    { url: 'javascript:alert(1)' },
    null,
  ];
  expect(read({ items }).items).toEqual([
    { url: `${site}media/a`, kind: 'audio', alt: '' },
    { url: `${site}b.jpg`, kind: 'photo', alt: 'A boat', thumbnail: `${site}b-small.jpg` },
    { url: `${site}c.MP4?v=1`, kind: 'video', alt: '' },
    { url: `${site}d`, kind: 'photo', alt: '' },
  ]);
  expect(read({ error: 'invalid_request' })).toBeUndefined();
});

test('follows a cursor to its end', () => {
  expect(read({ items: ['a.jpg'], paging: { after: 'x' } }).next).toEqual({ after: 'x' });
  expect(read({ items: ['b.jpg'], paging: { before: 'x' } }, { after: 'x' }).next).toBeUndefined();
});

test('counts skipped items in the offset, and stops at the total or an empty page', () => {
  expect(read({ items: ['a.jpg', 'b.pdf'] }, { offset: 10 }).next).toEqual({ offset: 12 });
  expect(read({ items: ['a.jpg'], total: 11 }, { offset: 10 }).next).toBeUndefined();
  expect(read({ items: [] }, { offset: 10 }).next).toBeUndefined();
});

test('a server that ignores paging ends the list without repeats', () => {
  const page = read({ items: ['a.jpg', 'b.jpg'] });
  expect(addPage([], page, ({ url }) => url).next).toBeDefined();
  expect(addPage(page.items, page, ({ url }) => url)).toEqual({ items: page.items });
});

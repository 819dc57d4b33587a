import { expect, test } from 'vitest';
import { notesOn } from '@/lib/media/notes';
import { type Attachment, blankPost } from '@/lib/post/post';

const file = (type: string, fields = {}): Attachment => ({
  id: 'a',
  kind: 'photo',
  alt: 'Described',
  file: { name: 'file', type, size: 1 },
  ...fields,
});
const notes = (
  attachments: Attachment[],
  { keep = false, site = { mediaEndpoint: 'x' } as object, content = '' } = {},
) =>
  notesOn(blankPost({ attachments, content }), keep, site).map(({ key, args }) => [key, ...args].join(' '));

test('a described JPEG needs no remark', () => expect(notes([file('image/jpeg')])).toEqual([]));

test('names each format that cannot be cleaned, once', () => {
  const files = [file('image/tiff'), file('image/tiff'), file('audio/mpeg', { kind: 'audio', alt: '' })];
  expect(notes(files)).toEqual(['media_not_cleaned TIFF and MP3']);
  expect(notes([file('image/png')], { keep: true })).toEqual(['media_metadata_kept']);
});

test('names a file that is not known to come out clean', () => {
  const video = (isCleanable?: boolean) => [file('video/mp4', { kind: 'video', isCleanable })];
  expect(notes(video(true), { keep: true })).toEqual([]);
  expect([notes(video(false)), notes(video())]).toEqual(Array(2).fill(['media_partly_cleaned file']));
  expect(notes([file('image/heic', { isCleanable: true })], { keep: true })).toEqual(['media_metadata_kept']);
});

test('alt text written in the content counts', () => {
  const inline = file('image/png', { alt: '', isInline: true });
  expect(notes([inline], { content: '![](attachment:a)' })).toEqual(['media_alt_missing 1']);
  expect(notes([inline], { content: '![A boat](attachment:a)' })).toEqual([]);
});

test('says what a site without a media endpoint cannot do', () => {
  expect(notes([file('image/png')], { site: {} })).toEqual(['media_alt_may_be_lost']);
  const inline = notes([file('image/png', { isInline: true })], { site: {}, content: '![A](attachment:a)' });
  expect(inline).toContain('media_inline_needs_endpoint');
});

import { expect, test } from 'vitest';
import { parseByteCount, parseDuration, withAudioDetails } from '@/lib/media/audio-details';
import { readAudioTags } from '@/lib/media/audio-tags';
import { blankPost } from '@/lib/post/post';
import { bytesOf, mp3 } from '../../media-files';

const tagsOf = (bytes: Buffer) => readAudioTags(new Blob([new Uint8Array(bytes)], { type: 'audio/mpeg' }));

test('reads tags, length and size', async () => {
  const bytes = mp3(12, { TIT2: 'Épisode 七', TPE1: 'The host', TALB: 'The show', TRCK: '7/10' });
  expect(await tagsOf(bytes)).toEqual({
    'id3-title': 'Épisode 七',
    'id3-artist': 'The host',
    'id3-album': 'The show',
    'id3-track': '7',
    'id3-duration': '12',
    'id3-enclosure-length': String(bytes.length),
  });
});

test('an untagged file gives only its numbers; a tag without sound gives nothing', async () => {
  expect(await tagsOf(mp3(3))).toEqual({ 'id3-duration': '3', 'id3-enclosure-length': '48000' });
  expect(await tagsOf(bytesOf(mp3(0, { TIT2: 'Title' }), 'not sound'.repeat(50)))).toBeUndefined();
});

test('new details replace old ones and a prefilled title, never a written one', () => {
  const post = blankPost({
    type: 'audio',
    title: 'Old',
    extra: { 'id3-title': 'Old', 'id3-album': 'A', x: 'y' },
  });
  expect(withAudioDetails(post, { 'id3-title': 'New' })).toEqual({
    title: 'New',
    extra: { 'id3-title': 'New', x: 'y' },
  });
  expect(withAudioDetails({ ...post, title: 'Mine' }, { 'id3-title': 'New' }).title).toBe('Mine');
});

test('numbers as people type them', () => {
  expect([' 3725 ', '62:05', '1:02:05', '3724.6'].map(parseDuration)).toEqual(Array(4).fill('3725'));
  expect(['1:75', '-3', 'an hour'].map(parseDuration)).toEqual(Array(3).fill(undefined));
  expect(['1234567', '1,234,567', '1 234 567'].map(parseByteCount)).toEqual(Array(3).fill('1234567'));
  expect(['1.5', '12 MB'].map(parseByteCount)).toEqual([undefined, undefined]);
});

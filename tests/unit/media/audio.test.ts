import { expect, test } from 'vitest';
import { parseByteCount, parseDuration, withAudioDetails } from '@/lib/media/audio-details';
import { readAudioTags } from '@/lib/media/audio/tags';
import { blankPost } from '@/lib/post/post';
import { mendEncoding } from '@/lib/media/audio/tag-text';
import { inspect } from '@/lib/media/inspect';
import { bytesOf, mediaFixture, mp3 } from '../../media-files';

async function tagsOf(bytes: Buffer) {
  const file = new Blob([new Uint8Array(bytes)]);
  return readAudioTags(file.slice(0, file.size, (await inspect(file, '')).type));
}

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

test('an untagged file gives only its numbers, and one whose tags cannot be read its size', async () => {
  expect(await tagsOf(mp3(3))).toEqual({ 'id3-duration': '3', 'id3-enclosure-length': '48000' });
  expect(await tagsOf(mediaFixture('browser-recording.webm'))).toEqual({ 'id3-enclosure-length': '5897' });
});

test.each(['variable.mp3', 'episode.m4a', 'tone.opus', 'tone.webm', 'tone.flac'])(
  '%s has whole tags',
  async (name) => {
    expect(await tagsOf(mediaFixture(name))).toMatchObject({
      'id3-title': 'Marée',
      'id3-artist': 'AC/DC',
      'id3-album': '日本語',
      'id3-duration': '3',
    });
  },
);

test('UTF-8 in WAV and AIFF, and several artists', async () => {
  expect(await tagsOf(mediaFixture('utf8-tags.wav'))).toMatchObject({
    'id3-title': 'Épisode 4 – marée',
    'id3-artist': 'Zoë',
  });
  expect(await tagsOf(mediaFixture('tone.aiff'))).toMatchObject({
    'id3-title': 'Marée',
    'id3-duration': '3',
  });
  expect(await tagsOf(mp3(1, { TPE1: 'Ann\0Bo' }))).toMatchObject({ 'id3-artist': 'Ann, Bo' });
});

test.each([
  ['Café', 'en', 'Café'],
  ['Ça ÉTÉ — hæðir', 'ru', 'Ça ÉTÉ — hæðir'],
  ['It\x92s', 'en', 'It’s'],
  ['ZoÃ« â€“ cut Ã', 'en', 'Zoë – cut '],
  ['Ïðèâåò', 'ru-RU', 'Привет'],
  ['Ïðèâåò', 'en', ''],
  ['ÄãºÃÊÀ½ç', 'zh-CN', '你好世界'],
])('the tag %j, for a reader of %s, is %j', (text, language, expected) =>
  expect(mendEncoding(text, [language])).toBe(expected),
);

const firstPart = (name: string) => mediaFixture(name).subarray(0, mediaFixture(name).length * 0.7);

test.each([
  ['AAC', mediaFixture('tone.aac'), '3'],
  ['MP3s that were joined', bytesOf(mediaFixture('variable.mp3'), mp3(40, { TIT2: 'Two' })), '43'],
  ['a recording in fragments', mediaFixture('browser-recording.m4a'), undefined],
  ['a capture from the middle of a stream', mediaFixture('late.opus'), undefined],
  ['a chain of Ogg streams', bytesOf(mediaFixture('tone.opus'), mediaFixture('late.opus')), undefined],
  ['a cut FLAC', firstPart('tone.flac'), undefined],
  ['a cut WebM', firstPart('tone.webm'), undefined],
  ['a cut AIFF', firstPart('tone.aiff'), undefined],
])('the duration of %s is right or absent', async (_name, bytes, expected) => {
  expect((await tagsOf(bytes))['id3-duration']).toBe(expected);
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

import sharp from 'sharp';
import { describe, expect, test, vi } from 'vitest';
import { inspect } from '@/lib/media/inspect';
import {
  animation,
  bytesOf,
  heic,
  mediaFixture,
  mp3,
  mp4,
  photo,
  pngClaiming,
  quarters,
} from '../../media-files';

const look = (bytes: Buffer) =>
  inspect(new Blob([new Uint8Array(bytes)], { type: 'text/plain' }), 'file.txt');
const webm = (...codecs: string[]) =>
  bytesOf(
    '\x1aE\xdf\xa3\x9fB\x82\x84webm',
    ...codecs.map((codec) => bytesOf([0x86, 0x80 + codec.length], codec)),
  );

describe('goes by content', () => {
  test.each(['jpeg', 'png', 'webp', 'gif', 'tiff', 'avif'] as const)('%s', async (format) => {
    expect(await look(await quarters().toFormat(format).toBuffer())).toMatchObject({
      type: `image/${format}`,
      extent: { width: 120, height: 80 },
    });
  });

  test.each([
    ['image/heic', heic()],
    ['image/svg+xml', bytesOf('\xef\xbb\xbf<?xml version="1.0"?>\n<!-- <b> --><svg xmlns="x"/>')],
    ['image/bmp', bytesOf('BM', Buffer.alloc(12), [40, 0, 0, 0, 2, 0, 0, 0, 254, 255, 255, 255])],
    ['video/mp4', mp4('isom', 'soun', 'vide')],
    ['video/mp4', bytesOf(mp4('isom', 'vide'), 'a trailer that the phone added')],
    ['video/quicktime', mp4('qt  ', 'vide')],
    ['audio/mp4', mp4('mp42', 'soun')],
    ['audio/mp4', mp4('M4A ', 'soun', 'vide')],
    ['video/webm', webm('A_OPUS', 'V_VP9')],
    ['audio/webm', webm('A_OPUS')],
    ['audio/mpeg', mp3(1)],
    ['audio/mpeg', mp3(1, { TIT2: 'Tagged' })],
    ['audio/mpeg', mp3(2).subarray(100)],
    ['audio/mpeg', bytesOf(mp3(0, { TIT2: 'One tag' }), mp3(1, { TIT2: 'And another' }))],
    ['audio/webm', mediaFixture('browser-recording.webm')],
    ['video/quicktime', mediaFixture('keys.mov').subarray(0, -500)],
    ['audio/flac', bytesOf('ID3', [3, 0, 0, 0, 0, 0, 2, 0, 0], 'fLaC')],
    ['audio/ogg', bytesOf('OggS', Buffer.alloc(24), 'OpusHead')],
    ['audio/wav', bytesOf('RIFF\n\0\0\0WAVEfmt ')],
  ])('%s', async (type, bytes) => {
    expect((await look(bytes)).type).toBe(type);
  });

  test('gives the size as it is shown', async () => {
    expect((await look(await photo({ orientation: 6 }))).extent).toEqual({ width: 80, height: 120 });
    expect((await look(heic())).extent).toEqual({ width: 4032, height: 3024 });
  });
});

describe('refuses', () => {
  test('an empty file', () => expect(look(Buffer.alloc(0))).rejects.toThrow('media_empty file.txt'));

  test.each([
    ['text', bytesOf('BMW prices')],
    ['UTF-16 text', Buffer.from('\ufeffhello', 'utf16le')],
    ['a web page with an icon', bytesOf('<!doctype html><html><svg></svg>')],
    ['a PDF', bytesOf('%PDF-1.7')],
  ])('%s', (_name, bytes) => expect(look(bytes)).rejects.toThrow('media_unknown_format'));

  test('a file that was cut short', async () => {
    const pictures = (['png', 'webp', 'gif'] as const).map((format) =>
      quarters().toFormat(format).toBuffer(),
    );
    for (const bytes of [...(await Promise.all(pictures)), mp4('isom', 'vide'), heic()]) {
      await expect(look(bytes.subarray(0, -20))).rejects.toThrow('media_damaged');
    }
  });

  test('more than 100 megapixels, from the header alone', async () => {
    await expect(look(await pngClaiming(10_000, 10_000))).resolves.toBeDefined();
    await expect(look(await pngClaiming(10_001, 10_000))).rejects.toThrow('media_too_many_pixels');
    await expect(look(heic(20_000, 20_000))).rejects.toThrow('media_too_many_pixels');
  });

  test('more than 500 MB', async () => {
    const megabyte = new Blob([Buffer.alloc(1_000_000, mp3(1))]);
    const atLimit = new Blob(Array(500).fill(megabyte));
    await expect(inspect(atLimit, 'a')).resolves.toEqual({ type: 'audio/mpeg' });
    await expect(inspect(new Blob([atLimit, 'x']), 'a')).rejects.toThrow('media_too_big a 500');
  });
});

test('reads a large JPEG through a small window', async () => {
  const jpeg = await photo();
  const large = new Blob([
    jpeg.subarray(0, -2),
    Buffer.alloc(20_000_000, Buffer.from([1, 0xff, 0])),
    '\0',
    jpeg.subarray(-2),
  ]);
  const reads = vi.spyOn(Blob.prototype, 'arrayBuffer');
  expect((await inspect(large, 'a')).picture!.assemble({}).size).toBeGreaterThan(20_000_000);
  expect(Math.max(...reads.mock.contexts.map((blob) => (blob as Blob).size))).toBeLessThan(300_000);
  reads.mockRestore();
});

test('takes a picture that stops or goes wrong after its pixels, and gives it a proper end', async () => {
  const [png, webp, gif] = [
    await photo({ format: 'png' }),
    await photo({ format: 'webp' }),
    await animation('gif'),
  ];
  const cases = [
    mediaFixture('no-end-marker.jpg'),
    (await photo({ progressive: true })).subarray(0, -1),
    png.subarray(0, -12),
    bytesOf(png.subarray(0, -12), Buffer.alloc(20)),
    webp.subarray(0, -10),
    bytesOf(gif.subarray(0, -1), '\0\0'),
    gif.subarray(0, -4),
  ];
  for (const bytes of cases) {
    const { picture, extent } = await look(bytes);
    const mended = sharp(await picture!.assemble({}).arrayBuffer(), { failOn: 'warning' });
    expect((await mended.raw().toBuffer({ resolveWithObject: true })).info).toMatchObject(extent!);
  }
});

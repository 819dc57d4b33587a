import { parseBuffer } from 'music-metadata';
import sharp from 'sharp';
import { expect, test, vi } from 'vitest';
import { planCleaning, removeLocation } from '@/lib/media/location/remove';
import { box, bytesOf, mediaFixture, secret, uint32 } from '../../media-files';

async function cleaned(original: Buffer) {
  const file = new Blob([new Uint8Array(original)]);
  const [bytes, { isCertain }] = [await removeLocation(file), await planCleaning(file)];
  return { bytes: Buffer.from(await bytes.arrayBuffer()), isCertain };
}

/** As text, or as the `loci` box that holds it in binary. */
const hasPlace = (bytes: Buffer) => /SECRET|12[.,]34|12,20|loci/.test(bytes.toString('latin1'));

function samples(bytes: Buffer) {
  return [...bytes.toString('latin1').matchAll(/mdat/g)].map(({ index }) =>
    bytes.subarray(index, index - 4 + bytes.readUint32BE(index - 4)),
  );
}

const replaced = (bytes: Buffer, from: string, to: string) =>
  bytesOf(bytes.toString('latin1').replaceAll(from, to));

test.each(['tagged.mp4', 'keys.mov', 'fragments.mp4', 'episode.m4a', 'memo-location.m4a'])(
  '%s loses its place and no sample',
  async (name) => {
    const original = mediaFixture(name);
    const { bytes, isCertain } = await cleaned(original);
    expect([hasPlace(original), hasPlace(bytes), isCertain]).toEqual([true, false, true]);
    expect(bytes).toHaveLength(original.length);
    expect(samples(bytes)).toEqual(samples(original));
    expect(bytes.includes(Buffer.from('Marée'))).toBe(original.includes(Buffer.from('Marée')));
  },
);

test('an episode keeps its tags, chapters and artwork, and the artwork loses its Exif', async () => {
  const original = mediaFixture('episode.m4a');
  const { bytes } = await cleaned(original);
  const [before, after] = [(await parseBuffer(original)).common, (await parseBuffer(bytes)).common];
  expect(after).toMatchObject({ title: 'Marée', artist: 'AC/DC', album: '日本語', track: { no: 7 } });
  expect(bytes.includes('Chapter one')).toBe(true);
  const [was, is] = [before, after].map(({ picture }) => sharp(picture![0]!.data));
  expect(await is!.metadata()).not.toHaveProperty('exif');
  expect(await is!.raw().toBuffer()).toEqual(await was!.raw().toBuffer());
});

test.each(['photo.heic', 'photo.avif'])('%s loses Exif, XMP and a motion photo’s video', async (name) => {
  const original = bytesOf(
    mediaFixture(name),
    box('mpvd', mediaFixture('tagged.mp4')),
    `a trailer: ${secret}`,
  );
  const { bytes, isCertain } = await cleaned(original);
  expect([hasPlace(bytes), isCertain]).toEqual([false, true]);
  const [before, after] = [await sharp(mediaFixture(name)).metadata(), await sharp(bytes).metadata()];
  const gpsDirectory = Buffer.of(0x88, 0x25);
  expect([before, after].map(({ exif }) => exif!.includes(gpsDirectory))).toEqual([true, false]);
  expect(after.width).toBe(64);
});

test('an AVIF has the same pixels afterwards', async () => {
  const original = mediaFixture('photo.avif');
  expect(
    await sharp((await cleaned(original)).bytes)
      .raw()
      .toBuffer(),
  ).toEqual(await sharp(original).raw().toBuffer());
});

test('a track of data goes, with its samples', async () => {
  const original = replaced(mediaFixture('subtitles.mp4'), 'sbtl', 'meta');
  const { bytes, isCertain } = await cleaned(original);
  expect([hasPlace(bytes), isCertain]).toEqual([false, true]);
  const [[before], [after]] = [samples(original), samples(bytes)];
  const lost = before!.filter((byte, index) => byte !== after![index]);
  expect(lost.toString()).toBe('\x14GPS(12.3456,56.7891)');
});

test('what lies between the samples or in padding goes', async () => {
  const original = bytesOf(
    mediaFixture('keys.mov'),
    box('mdat', secret),
    box('free', secret),
    box('uuid', secret),
  );
  expect(hasPlace((await cleaned(original)).bytes)).toBe(false);
});

test.each([
  ['subtitles', mediaFixture('subtitles.mp4')],
  ['a track of data in fragments', replaced(mediaFixture('fragments.mp4'), 'soun', 'meta')],
  ['a sample table that cannot be read', replaced(mediaFixture('tagged.mp4'), 'stsz', 'stz2')],
  ['metadata in the frames', replaced(mediaFixture('tagged.mp4'), 'x264 -', '\x9afMDPM')],
])('with %s it does what it can, and is not certain', async (_name, original) => {
  const { bytes, isCertain } = await cleaned(original);
  expect([isCertain, bytes.includes('loci')]).toEqual([false, false]);
  expect(samples(bytes)).toEqual(samples(original));
});

test('reads only the tables of a large file', async () => {
  const megabyte = new Blob([new Uint8Array(1_000_000)]);
  const file = new Blob([
    mediaFixture('tagged.mp4'),
    bytesOf(uint32(400_000_008), 'mdat'),
    ...Array(400).fill(megabyte),
  ]);
  const reads = vi.spyOn(Blob.prototype, 'arrayBuffer');
  expect((await removeLocation(file)).size).toBe(file.size);
  expect(reads.mock.contexts.reduce((sum: number, blob) => sum + (blob as Blob).size, 0)).toBeLessThan(
    2_000_000,
  );
  reads.mockRestore();
});

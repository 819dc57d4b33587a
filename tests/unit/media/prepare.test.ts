import 'fake-indexeddb/auto';
import exifr from 'exifr';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { blobs } from '@/lib/records/blobs';
import { acceptOffer, offerFor, unsentFiles } from '@/lib/media/downscale';
import { fit } from '@/lib/media/draw';
import { inspect } from '@/lib/media/inspect';
import { prepareUpload, treatment } from '@/lib/media/prepare';
import { uploadName } from '@/lib/media/upload-name';
import { newEntry, outbox } from '@/lib/records/outbox';
import { type Attachment, blankPost } from '@/lib/post/post';
import { defaultSettings } from '@/lib/records/settings';
import { animation, bytesOf, heic, photo, pngChunk, quarters, secret, uint32 } from '../../media-files';

// Redrawing needs a browser's canvas, so it is checked end to end.

const blobOf = (bytes: Buffer) => new Blob([new Uint8Array(bytes)]);

async function stored(bytes: Buffer): Promise<Attachment> {
  const id = crypto.randomUUID();
  await blobs.set(id, blobOf(bytes));
  return { id, kind: 'photo', alt: '', file: { name: 'IMG 1.TXT', type: '', size: bytes.length } };
}

async function prepared(bytes: Buffer, settings = {}) {
  const file = await prepareUpload(await stored(bytes), { ...defaultSettings, ...settings });
  return Buffer.from(await file.arrayBuffer());
}

const pixels = (bytes: Buffer) => sharp(bytes, { animated: true }).autoOrient().raw().toBuffer();
const jpegSegment = (code: number, body: string) => bytesOf([0xff, code, 0, body.length + 2], body);

async function expectClean(original: Buffer) {
  const clean = await prepared(original);
  expect(original.includes(secret)).toBe(true);
  expect(clean.includes(secret)).toBe(false);
  expect((await pixels(clean)).equals(await pixels(original))).toBe(true);
  expect((await sharp(clean).metadata()).icc).toEqual((await sharp(original).metadata()).icc);
  return clean;
}

describe('cleaning changes no pixel', () => {
  test.each(['jpeg', 'png', 'webp'] as const)('%s with a wide colour profile', async (format) => {
    const { exif, xmp, icc } = await sharp(
      await expectClean(await photo({ format, profile: 'p3' })),
    ).metadata();
    expect({ exif, xmp, hasProfile: !!icc }).toEqual({ hasProfile: true });
  });

  test.each([2, 3, 4, 5, 6, 7, 8])('a JPEG keeps orientation %i and nothing else', async (orientation) => {
    const original = await photo({ orientation });
    expect((await exifr.gps(original)).latitude).toBe(51.5);
    const tags = await exifr.parse(await expectClean(original), { translateValues: false });
    expect(tags).toEqual({ Orientation: orientation });
  });

  test('CMYK and progressive JPEG', async () => {
    await expectClean(await photo({ profile: 'cmyk' }));
    await expectClean(await photo({ progressive: true }));
  });

  test('JPEG comments, IPTC, vendor segments, thumbnails and whatever trails the picture', async () => {
    const jpeg = await photo({ progressive: true });
    const lastScan = jpeg.lastIndexOf(Buffer.from([0xff, 0xda]));
    await expectClean(
      bytesOf(
        jpeg.subarray(0, 2),
        jpegSegment(0xe0, `JFIF\0\x01\x01\0\0\x01\0\x01\x02\x01${secret}`),
        jpegSegment(0xed, `Photoshop 3.0\0${secret}`),
        jpegSegment(0xe2, `MPF\0${secret}`),
        jpegSegment(0xeb, secret),
        [0xff, 0xff],
        jpeg.subarray(2, lastScan),
        jpegSegment(0xfe, secret),
        jpeg.subarray(lastScan),
        await photo(),
      ),
    );
  });

  test('PNG text, private chunks and trailing bytes; transparency stays', async () => {
    const png = await quarters().ensureAlpha(0.5).png({ palette: true }).toBuffer();
    const extras = ['tEXt', 'caBX'].map((name) => pngChunk(name, bytesOf(`Author\0${secret}`)));
    const clean = await expectClean(bytesOf(png.subarray(0, -12), ...extras, png.subarray(-12), secret));
    expect(clean).toEqual(png);
  });

  test.each([true, false])('transparent WebP, lossless: %s', async (lossless) => {
    const webp = quarters()
      .ensureAlpha(0.5)
      .withExif({ IFD0: { Artist: secret } })
      .webp({ lossless });
    expect((await sharp(await expectClean(await webp.toBuffer())).metadata()).hasAlpha).toBe(true);
  });

  test('animations keep their frames, timing and size', async () => {
    const gif = await animation('gif', 3000);
    const commented = bytesOf(gif.subarray(0, -1), [0x21, 0xfe, secret.length], secret, [0, 0x3b]);
    for (const original of [commented, await animation('webp', 3000)]) {
      const metadata = await sharp(await expectClean(original)).metadata();
      expect(metadata).toMatchObject({ pages: 3, delay: [100, 200, 300], loop: 0, width: 3000 });
    }
  });

  test('an animated PNG is not redrawn', async () => {
    const png = await quarters(3000, 10).png().toBuffer();
    const apng = bytesOf(
      png.subarray(0, 33),
      pngChunk('acTL', bytesOf(uint32(1), uint32(0))),
      png.subarray(33),
    );
    expect(await prepared(apng)).toEqual(apng);
  });
});

test('the setting keeps the original, and HEIC goes as it is', async () => {
  const original = await photo({ width: 3000, orientation: 6 });
  expect(await prepared(original, { keepPhotoMetadata: true, maxPhotoSide: 0 })).toEqual(original);
  expect(await prepared(heic())).toEqual(heic());
});

test('redraws only what is too large or would lie on its side', async () => {
  const of = async (options: object, maxSide: number) =>
    treatment(await inspect(blobOf(await photo(options)), ''), maxSide, false);
  expect(await of({}, 120)).toBe('strip');
  expect(await of({}, 119)).toBe('redraw');
  expect(await of({ orientation: 6 }, 0)).toBe('strip');
  expect(await of({ orientation: 6, format: 'webp' }, 0)).toBe('redraw');
  expect(fit({ width: 10_000, height: 1 }, 100)).toEqual({ width: 100, height: 1 });
});

test('names are distinct, plain, and end as the content demands', async () => {
  const attachment = await stored(await photo({ format: 'png' }));
  const [a, b] = await Promise.all([1, 2].map(() => prepareUpload(attachment, defaultSettings)));
  expect([a!.name, a!.type]).toEqual([expect.stringMatching(/^img-1-\w{8}\.png$/), 'image/png']);
  expect(a!.name).not.toBe(b!.name);
  expect(uploadName('../Café "été".JPEG', 'image/jpeg')).toMatch(/^cafe-ete-\w{8}\.jpg$/);
  expect(uploadName('写真.jpg', 'image/jpeg')).toMatch(/^\w{8}\.jpg$/);
});

test('missing bytes are named', async () => {
  const attachment = { ...(await stored(heic())), id: 'gone' };
  await expect(prepareUpload(attachment, defaultSettings)).rejects.toThrow('media_missing IMG 1.TXT');
});

test('the offer after a 413 steps down until scaling cannot help', async () => {
  const files = [photo({ width: 4000 }), photo({ width: 4000 }), photo(), animation('webp', 3000)];
  const attachments = await Promise.all(files.map(async (bytes) => stored(await bytes)));
  const entry = newEntry('entry', 'account', { action: 'create', post: blankPost({ attachments }) }, 0);
  await outbox.set('entry', {
    ...entry,
    state: { kind: 'refused' },
    uploads: { [attachments[0]!.id]: 'sent' },
  });
  const offers = [];
  for (let round = 0; round < 5; round++) {
    const offer = await offerFor(unsentFiles((await outbox.get('entry'))!), defaultSettings);
    if (!offer) break;
    offers.push(offer);
    await acceptOffer('entry', offer);
  }
  expect(offers).toEqual(
    [1600, 1024, 640].map((maxSide) => ({ maxSide, attachmentIds: [attachments[1]!.id] })),
  );
});

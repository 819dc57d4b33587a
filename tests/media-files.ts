import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import sharp, { type Sharp } from 'sharp';

/** Written into every kind of metadata, so that one search of the bytes finds any that is left. */
export const secret = 'SECRET';

/** A file from fixtures/media, where generate.sh says what is in each. */
export const mediaFixture = (name: string) =>
  readFileSync(new URL(`fixtures/media/${name}`, import.meta.url));

export const colours = {
  red: [220, 30, 30],
  green: [30, 200, 60],
  blue: [30, 60, 220],
  white: [250, 250, 250],
};

/** Red and green above blue and white: every turn and mirror of it looks different. */
export function quarters(width = 120, height = 80): Sharp {
  const pixels = Buffer.from(Object.values(colours).flat());
  return sharp(pixels, { raw: { width: 2, height: 2, channels: 3 } }).resize(width, height, {
    fit: 'fill',
    kernel: 'nearest',
  });
}

interface PhotoOptions {
  format?: 'jpeg' | 'png' | 'webp';
  width?: number;
  height?: number;
  orientation?: number;
  profile?: 'p3' | 'srgb' | 'cmyk';
  progressive?: boolean;
}

/** As a phone saves it: with a place, a device and an owner. */
export function photo(options: PhotoOptions = {}) {
  const { format = 'jpeg', width, height, orientation = 1, profile = 'srgb', progressive } = options;
  return quarters(width, height)
    .toColourspace(profile === 'cmyk' ? 'cmyk' : 'srgb')
    .withMetadata({ orientation })
    .withIccProfile(profile)
    .withExif({
      IFD0: { Make: `${secret} phone`, Artist: secret },
      IFD3: {
        GPSLatitudeRef: 'N',
        GPSLatitude: '51/1 30/1 0/1',
        GPSLongitudeRef: 'W',
        GPSLongitude: '0/1 7/1 0/1',
      },
    })
    .withXmp(`<x:xmpmeta xmlns:x="adobe:ns:meta/">${secret}</x:xmpmeta>`)
    .toFormat(format, { progressive })
    .toBuffer();
}

/** The colour nearest to the middle of each quarter, in reading order, as a viewer shows the picture. */
export async function quarterColours(bytes: Buffer): Promise<string[]> {
  const { data, info } = await sharp(bytes).autoOrient().raw().toBuffer({ resolveWithObject: true });
  return [0.25, 0.75].flatMap((y) =>
    [0.25, 0.75].map((x) => {
      const at = (Math.floor(y * info.height) * info.width + Math.floor(x * info.width)) * info.channels;
      const distance = (rgb: number[]) => Math.hypot(...rgb.map((value, index) => value - data[at + index]!));
      return Object.entries(colours).sort(([, a], [, b]) => distance(a) - distance(b))[0]![0];
    }),
  );
}

export async function animation(format: 'gif' | 'webp', width = 40) {
  const frames = await Promise.all(
    ['red', 'green', 'blue'].map((background) =>
      sharp({ create: { width, height: 30, channels: 3, background } })
        .png()
        .toBuffer(),
    ),
  );
  return sharp(frames, { join: { animated: true } })
    .withExif({ IFD0: { Artist: secret } })
    .toFormat(format, { loop: 0, delay: [100, 200, 300] })
    .toBuffer();
}

export const bytesOf = (...parts: (string | number[] | Buffer)[]) =>
  Buffer.concat(
    parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : Buffer.from(part))),
  );

export const uint32 = (value: number) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);

export function pngChunk(name: string, body: Buffer) {
  return bytesOf(uint32(body.length), name, body, uint32(crc32(bytesOf(name, body))));
}

/** A PNG whose header claims any size, without the cost of making one. */
export async function pngClaiming(width: number, height: number) {
  const png = await quarters().png().toBuffer();
  const header = pngChunk('IHDR', bytesOf(uint32(width), uint32(height), png.subarray(24, 29)));
  return bytesOf(png.subarray(0, 8), header, png.subarray(33));
}

export function box(name: string, ...contents: (string | number[] | Buffer)[]) {
  const body = bytesOf(...contents);
  return bytesOf(uint32(body.length + 8), name, body);
}

/** The structure of an MP4 with these tracks; there is nothing in it to play. */
export function mp4(brand: string, ...handlers: ('vide' | 'soun')[]) {
  const tracks = handlers.map((type) => box('trak', box('mdia', box('hdlr', Buffer.alloc(8), type))));
  return bytesOf(
    box('ftyp', brand, uint32(0), 'isom'),
    box('mdat', Buffer.alloc(500)),
    box('moov', ...tracks),
  );
}

/** The structure of a HEIC file: a tile and the whole picture. */
export function heic(width = 4032, height = 3024) {
  const extent = (w: number, h: number) => box('ispe', uint32(0), uint32(w), uint32(h));
  const meta = box('meta', uint32(0), box('iprp', box('ipco', extent(512, 512), extent(width, height))));
  return bytesOf(box('ftyp', 'heic', uint32(0), 'mif1heic'), meta, box('mdat', secret));
}

/** Silence at 128 kbit/s behind an ID3v2.4 tag. Keys are frame ids such as TIT2. */
export function mp3(seconds: number, tags: Record<string, string> = {}) {
  const syncSafe = (size: number) => [21, 14, 7, 0].map((shift) => (size >> shift) & 0x7f);
  const frames = bytesOf(
    ...Object.entries(tags).map(([id, text]) =>
      bytesOf(id, syncSafe(Buffer.byteLength(text) + 1), [0, 0, 3], Buffer.from(text)),
    ),
  );
  const tag = frames.length > 0 ? bytesOf('ID3', [4, 0, 0], syncSafe(frames.length), frames) : '';
  // At 48 kHz a frame is 384 bytes and lasts 24 ms.
  const frame = bytesOf([0xff, 0xfb, 0x94, 0xc0], Buffer.alloc(380));
  return bytesOf(tag, Buffer.alloc(Math.round(seconds / 0.024) * 384, frame));
}

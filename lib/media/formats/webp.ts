import { exifLimit, orientationExif, readOrientation } from './exif';
import type { Picture } from './picture';
import { addRange, ensure, type Range, type Reader, slices, viewOf } from './reader';

const imageChunks = ['VP8 ', 'VP8L', 'ALPH', 'ANIM', 'ANMF'];
const flag = { colour: 0x20, alpha: 0x10, exif: 0x08, xmp: 0x04, animation: 0x02 };

interface Canvas {
  width: number;
  height: number;
  hasAlpha: boolean;
}

const uint24 = (view: DataView, at: number): number =>
  view.getUint16(at, true) | (view.getUint8(at + 2) << 16);
const bytes24 = (value: number): number[] => [value & 0xff, (value >> 8) & 0xff, value >> 16];

/** The chunks that give the size; the first one found counts. */
const canvasReaders: Record<string, (body: DataView) => Canvas> = {
  VP8X: (body) => ({
    width: uint24(body, 4) + 1,
    height: uint24(body, 7) + 1,
    hasAlpha: (body.getUint8(0) & flag.alpha) !== 0,
  }),
  'VP8 ': (body) => ({
    width: body.getUint16(6, true) & 0x3fff,
    height: body.getUint16(8, true) & 0x3fff,
    hasAlpha: false,
  }),
  VP8L: (body) => {
    const bits = body.getUint32(1, true);
    return {
      width: (bits & 0x3fff) + 1,
      height: ((bits >> 14) & 0x3fff) + 1,
      hasAlpha: !!((bits >> 28) & 1),
    };
  },
};

function chunkHeader(name: string, size: number): Uint8Array<ArrayBuffer> {
  const bytes = new TextEncoder().encode(name.padEnd(8));
  viewOf(bytes).setUint32(4, size, true);
  return bytes;
}

const chunk = (name: string, body: number[]): Blob =>
  new Blob([chunkHeader(name, body.length), Uint8Array.from(body)]);

export async function readWebp(reader: Reader): Promise<Picture> {
  const fileEnd = Math.min((await reader.view(4, 4)).getUint32(0, true) + 8, reader.blob.size);
  const [image, colour, metadata]: [Range[], Range[], Range[]] = [[], [], []];
  const seen = new Set<string>();
  let canvas: Canvas | undefined;
  let orientation = 1;

  for (let start = 12; start + 8 <= fileEnd;) {
    const name = await reader.text(start, 4);
    const size = (await reader.view(start + 4, 4)).getUint32(0, true);
    // Browsers draw a file that stops after its pixels, or after some of its frames.
    if (start + 8 + size > fileEnd) break;
    const end = start + 8 + size + (size % 2);
    seen.add(name);
    canvas ??= canvasReaders[name]?.(await reader.view(start + 8, name === 'VP8L' ? 5 : 10));
    if (name === 'EXIF')
      orientation = readOrientation(await reader.peek(start + 8, Math.min(size, exifLimit)));
    if (imageChunks.includes(name)) addRange(image, start, end);
    if (name === 'ICCP') addRange(colour, start, end);
    if (name === 'EXIF' || name === 'XMP ') addRange(metadata, start, end);
    start = end;
  }
  ensure(canvas && ['VP8 ', 'VP8L', 'ANMF'].some((name) => seen.has(name)));

  const { blob } = reader;
  const { width, height, hasAlpha } = canvas;
  const isAnimated = seen.has('ANIM');
  return {
    width,
    height,
    orientation,
    isAnimated,
    isLossless: seen.has('VP8L'),
    isRgb: true,
    colour: slices(blob, colour),
    metadata: slices(blob, metadata),
    orientationOnly: orientation === 1 ? [] : [chunk('EXIF', orientationExif(orientation))],
    assemble({ colour = [], metadata = [] }) {
      const flags =
        (colour.length > 0 ? flag.colour : 0) |
        (hasAlpha ? flag.alpha : 0) |
        // Readers skip a chunk whose flag is clear, and do not mind a flag without its chunk.
        (metadata.length > 0 ? flag.exif | flag.xmp : 0) |
        (isAnimated ? flag.animation : 0);
      const header = flags
        ? [chunk('VP8X', [flags, 0, 0, 0, ...bytes24(width - 1), ...bytes24(height - 1)])]
        : [];
      const body = new Blob(['WEBP', ...header, ...colour, ...slices(blob, image), ...metadata]);
      return new Blob([chunkHeader('RIFF', body.size), body], { type: 'image/webp' });
    },
  };
}

import { exifLimit, orientationExif, readOrientation } from './exif';
import type { Picture } from './picture';
import { addRange, ensure, type Range, type Reader, slices, viewOf } from './reader';

const imageChunks = ['PLTE', 'IDAT', 'tRNS', 'bKGD', 'sBIT', 'pHYs', 'acTL', 'fcTL', 'fdAT'];
const colourChunks = ['iCCP', 'sRGB', 'gAMA', 'cHRM', 'cICP', 'mDCV', 'cLLI'];
const metadataChunks = ['eXIf', 'tEXt', 'zTXt', 'iTXt', 'tIME'];

/** The signature and the IHDR chunk. */
const headerSize = 33;

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

function chunk(name: string, body: number[]): Uint8Array<ArrayBuffer> {
  const bytes = Uint8Array.of(0, 0, 0, body.length, ...new TextEncoder().encode(name), ...body, 0, 0, 0, 0);
  viewOf(bytes).setUint32(bytes.length - 4, crc32(bytes.subarray(4, -4)));
  return bytes;
}

export async function readPng(reader: Reader): Promise<Picture> {
  const header = await reader.view(16, 13);
  ensure((await reader.text(12, 4)) === 'IHDR');
  const [image, colour, metadata]: [Range[], Range[], Range[]] = [[], [], []];
  const seen = new Set<string>();
  let orientation = 1;

  // Browsers draw a file that stops, or goes wrong, after its pixels.
  for (let start = headerSize; !seen.has('IEND') && start + 8 <= reader.blob.size;) {
    const size = (await reader.view(start, 4)).getUint32(0);
    const name = await reader.text(start + 4, 4);
    const end = start + 12 + size;
    if (!/^[a-z]{4}$/i.test(name) || end > reader.blob.size) {
      ensure(name !== 'IDAT');
      break;
    }
    seen.add(name);
    if (name === 'eXIf')
      orientation = readOrientation(await reader.peek(start + 8, Math.min(size, exifLimit)));
    if (imageChunks.includes(name)) addRange(image, start, end);
    if (colourChunks.includes(name)) addRange(colour, start, end);
    if (metadataChunks.includes(name)) addRange(metadata, start, end);
    start = end;
  }
  ensure(seen.has('IDAT'));

  const { blob } = reader;
  return {
    width: header.getUint32(0),
    height: header.getUint32(4),
    orientation,
    isAnimated: seen.has('acTL'),
    isLossless: true,
    isRgb: (header.getUint8(9) & 2) !== 0,
    colour: slices(blob, colour),
    metadata: slices(blob, metadata),
    orientationOnly: orientation === 1 ? [] : [chunk('eXIf', orientationExif(orientation))],
    assemble: ({ colour = [], metadata = [] }) =>
      new Blob(
        [blob.slice(0, headerSize), ...colour, ...metadata, ...slices(blob, image), chunk('IEND', [])],
        {
          type: 'image/png',
        },
      ),
  };
}

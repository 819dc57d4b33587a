import { orientationExif, readOrientation } from './exif';
import type { Picture } from './picture';
import { addRange, ensure, type Range, type Reader, slices } from './reader';

const marker = { start: 0xd8, end: 0xd9, scan: 0xda, app0: 0xe0, exif: 0xe1, icc: 0xe2, adobe: 0xee };
/** Exif and XMP, IPTC, comments. */
const metadataMarkers = [0xe1, 0xed, 0xfe];

const isFrame = (code: number): boolean => code >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(code);
const isExtra = (code: number): boolean => code >= marker.app0;
/** Stuffed bytes, restart markers and padding, none of which begins a segment. */
const isFiller = (code: number): boolean => code < 0xc0 || code === 0xff || (code >= 0xd0 && code <= 0xd8);

/** Never 0xff, which would begin a marker. */
const noise = (): Uint8Array<ArrayBuffer> =>
  Uint8Array.from({ length: 16_384 }, (_, at) => (at * 89 + 53) % 251);

function segment(code: number, body: number[]): Uint8Array<ArrayBuffer> {
  return Uint8Array.of(0xff, code, 0, body.length + 2, ...body);
}

/** Tables, another scan, or metadata: all that can follow a scan. */
const canFollowScan = (code: number): boolean =>
  [0xc4, 0xcc].includes(code) || (code >= 0xda && code <= 0xdd) || isExtra(code);

/** Steps over compressed data, and over the stray bytes that some cameras leave between segments, at most to the file's end. */
async function nextMarker(reader: Reader, from: number): Promise<number> {
  for (let offset = from; ;) {
    const bytes = await reader.peek(offset, 32_768);
    if (bytes.length < 2) return reader.blob.size;
    for (let at = bytes.indexOf(0xff); at >= 0 && at < bytes.length - 1; at = bytes.indexOf(0xff, at + 1)) {
      if (!isFiller(bytes[at + 1]!)) return offset + at;
    }
    offset += bytes.length - 1;
  }
}

/** Reads to the end marker, which browsers do without. What follows it (a motion photo's video, a depth map with its own Exif) is dropped. */
export async function readJpeg(reader: Reader): Promise<Picture> {
  const [image, colour, metadata]: [Range[], Range[], Range[]] = [[], [], []];
  let jfif: BlobPart[] = [];
  let frame: DataView | undefined;
  let orientation: number | undefined;
  let hasScan = false;

  let start = await nextMarker(reader, 2);
  let code: number;
  for (;;) {
    const head = await reader.peek(start, 4);
    code = head[1] ?? 0;
    const body = start + 4;
    let end = start + 2 + (head[2] ?? 0) * 256 + (head[3] ?? 0);
    const isWhole = end >= body && end <= reader.blob.size;
    if (code === marker.end || !isWhole || (hasScan && !canFollowScan(code))) break;
    const label = isExtra(code) ? await reader.text(body, Math.min(12, end - body)) : '';

    if (isFrame(code)) frame ??= await reader.view(body, 6);
    if (code === marker.exif && label.startsWith('Exif\0')) {
      orientation ??= readOrientation(await reader.peek(body, end - body));
    }
    if (code === marker.app0 && label.startsWith('JFIF\0') && label.length === 12) {
      // Written anew without its thumbnail, which may show what was cropped away.
      jfif = [segment(code, [...(await reader.peek(body, 12)), 0, 0])];
    }
    const next = await nextMarker(reader, end);
    if (code === marker.scan) [hasScan, end] = [true, next];

    if (!isExtra(code) || (code === marker.adobe && label.startsWith('Adobe'))) addRange(image, start, end);
    else if (code === marker.icc && label === 'ICC_PROFILE\0') addRange(colour, start, end);
    else if (metadataMarkers.includes(code)) addRange(metadata, start, end);
    start = next;
  }
  ensure(frame && hasScan);

  orientation ??= 1;
  const exifPrefix = new TextEncoder().encode('Exif\0\0');
  const { blob } = reader;
  const join = (extras: BlobPart[], after: BlobPart[] = []): Blob =>
    new Blob(
      [
        Uint8Array.of(0xff, marker.start),
        ...jfif,
        ...extras,
        ...slices(blob, image),
        ...after,
        Uint8Array.of(0xff, marker.end),
      ],
      { type: 'image/jpeg' },
    );
  return {
    width: frame.getUint16(3),
    height: frame.getUint16(1),
    orientation,
    isAnimated: false,
    isLossless: false,
    isRgb: frame.getUint8(5) === 3,
    colour: slices(blob, colour),
    metadata: slices(blob, metadata),
    orientationOnly:
      orientation === 1 ? [] : [segment(marker.exif, [...exifPrefix, ...orientationExif(orientation)])],
    withNoise: code === marker.end ? undefined : join(slices(blob, colour), [noise()]),
    assemble: ({ colour = [], metadata = [] }) => join([...metadata, ...colour]),
  };
}

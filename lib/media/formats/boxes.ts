import { ensure, type Reader } from './reader';

/** MP4, QuickTime, HEIC and AVIF are all trees of boxes. */
export interface Box {
  name: string;
  /** Where its header is. */
  at: number;
  /** `start` and `end` bound the contents. */
  start: number;
  end: number;
  /** It claims more than its parent has room for. */
  isCut?: boolean;
}

/** A day's recording in fragments of a second stays below this. */
const maxChildren = 200_000;

export function wholeFile({ blob }: Reader): Box {
  return { name: '', at: 0, start: 0, end: blob.size };
}

/** The bytes that come before a box's children: a version, flags, perhaps a count. */
async function prefixSize(reader: Reader, { name, start }: Box): Promise<number> {
  if (name === 'iinf') return (await reader.view(start, 1)).getUint8(0) === 0 ? 6 : 8;
  if (name === 'stsd') return 8;
  // QuickTime's `meta` has no version.
  return name === 'meta' && (await reader.view(start, 4)).getUint32(0) === 0 ? 4 : 0;
}

/** Stops at what is no box: phones append data of their own after the last one. */
export async function children(reader: Reader, parent: Box): Promise<Box[]> {
  const boxes: Box[] = [];
  for (let at = parent.start + (await prefixSize(reader, parent)); at + 8 <= parent.end;) {
    const name = await reader.text(at + 4, 4);
    const short = (await reader.view(at, 4)).getUint32(0);
    const start = at + (short === 1 ? 16 : 8);
    if (start > parent.end) break;
    const end = short === 0 ? parent.end : at + (short === 1 ? await uint(reader, at + 8, 8) : short);
    const isCut = end > parent.end;
    if (end < start || (isCut && !['mdat', 'moov', 'trak', 'meta'].includes(name))) break;
    ensure(boxes.push({ name, at, start, end: Math.min(end, parent.end), isCut }) <= maxChildren);
    at = end;
  }
  return boxes;
}

/** Every box at `path`, such as `mdia/hdlr`. */
export async function find(reader: Reader, parent: Box, path: string): Promise<Box[]> {
  let level = [parent];
  for (const name of path.split('/')) {
    const next: Box[][] = [];
    for (const box of level) next.push((await children(reader, box)).filter((child) => child.name === name));
    level = next.flat();
  }
  return level;
}

/** A big-endian number of `size` bytes. */
export async function uint(reader: Reader, at: number, size: number): Promise<number> {
  ensure(at + size <= reader.blob.size);
  return (await reader.peek(at, size)).reduce((sum, byte) => sum * 256 + byte, 0);
}

/** What a `mdia` or `meta` box is about: `vide`, `soun`, `pict`… */
export async function handlerOf(reader: Reader, parent: Box, path = 'hdlr'): Promise<string> {
  const [handler] = await find(reader, parent, path);
  return handler ? reader.text(handler.start + 8, 4) : '';
}

/** The brand does not tell: podcasts often carry a video brand. */
export async function hasVideoTrack(reader: Reader): Promise<boolean> {
  const handlers: string[] = [];
  for (const movie of await find(reader, wholeFile(reader), 'moov')) {
    ensure(!movie.isCut);
    for (const media of await find(reader, movie, 'trak/mdia')) handlers.push(await handlerOf(reader, media));
  }
  ensure(handlers.includes('vide') || handlers.includes('soun'));
  return handlers.includes('vide');
}

/** The largest picture in a HEIC or AVIF file; the others are its tiles and thumbnails. */
export async function largestExtent(reader: Reader): Promise<{ width: number; height: number }> {
  ensure(!(await children(reader, wholeFile(reader))).some(({ isCut }) => isCut));
  let largest = { width: 0, height: 0 };
  for (const { start } of await find(reader, wholeFile(reader), 'meta/iprp/ipco/ispe')) {
    const view = await reader.view(start + 4, 8);
    const [width, height] = [view.getUint32(0), view.getUint32(4)];
    if (width * height > largest.width * largest.height) largest = { width, height };
  }
  return largest;
}

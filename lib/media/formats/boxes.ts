import { ensure, type Reader } from './reader';

/** MP4, QuickTime, HEIC and AVIF are all trees of boxes. `start` and `end` bound the contents. */
interface Box {
  name: string;
  start: number;
  end: number;
}

async function children(reader: Reader, parent: Box): Promise<Box[]> {
  const boxes: Box[] = [];
  // `meta` has a version and flags before its children.
  for (let at = parent.start + (parent.name === 'meta' ? 4 : 0); at + 8 <= parent.end;) {
    const name = await reader.text(at + 4, 4);
    const short = (await reader.view(at, 4)).getUint32(0);
    const size =
      short === 1 ? Number((await reader.view(at + 8, 8)).getBigUint64(0)) : short || parent.end - at;
    if (size < 8 || at + size > parent.end) {
      // Phones append data of their own after the last box. Only a cut in a box that matters is damage.
      ensure(!['mdat', 'moov', 'moof', 'meta'].includes(name));
      break;
    }
    boxes.push({ name, start: at + (short === 1 ? 16 : 8), end: at + size });
    at += size;
  }
  return boxes;
}

async function find(reader: Reader, path: string[]): Promise<Box[]> {
  let level: Box[] = [{ name: '', start: 0, end: reader.blob.size }];
  for (const name of path) {
    const next: Box[] = [];
    for (const box of level)
      next.push(...(await children(reader, box)).filter((child) => child.name === name));
    level = next;
  }
  return level;
}

/** The brand does not tell: podcasts often carry a video brand. */
export async function hasVideoTrack(reader: Reader): Promise<boolean> {
  const handlers: string[] = [];
  for (const { start } of await find(reader, ['moov', 'trak', 'mdia', 'hdlr'])) {
    handlers.push(await reader.text(start + 8, 4));
  }
  ensure(handlers.includes('vide') || handlers.includes('soun'));
  return handlers.includes('vide');
}

/** The largest picture in a HEIC or AVIF file; the others are its tiles and thumbnails. */
export async function largestExtent(reader: Reader): Promise<{ width: number; height: number }> {
  let largest = { width: 0, height: 0 };
  for (const { start } of await find(reader, ['meta', 'iprp', 'ipco', 'ispe'])) {
    const view = await reader.view(start + 4, 8);
    const [width, height] = [view.getUint32(0), view.getUint32(4)];
    if (width * height > largest.width * largest.height) largest = { width, height };
  }
  return largest;
}

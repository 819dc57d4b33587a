import { type Box, children, find, uint } from '@/lib/media/formats/boxes';
import { exifLimit, orientationExif, readOrientation } from '@/lib/media/formats/exif';
import { ensure, type Range, type Reader, slices } from '@/lib/media/formats/reader';
import type { Edits } from './edits';

const neededBoxes = ['hdlr', 'dinf', 'pitm', 'iloc', 'iinf', 'iref', 'iprp', 'idat', 'grpl', 'ipro'];
/** Coded pictures, and those made from others. A JPEG is not among them: it can have Exif of its own. */
const pictureItems = [
  'hvc1',
  'av01',
  'avc1',
  'vvc1',
  'lhv1',
  'hvt1',
  'unci',
  'mski',
  'grid',
  'iovl',
  'iden',
  'tmap',
  'sato',
];
const metadataItems = ['Exif', 'mime', 'uri '];
const emptyXmp =
  '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"/></x:xmpmeta>';
const maxExtents = 100_000;

async function itemTypes(reader: Reader, meta: Box): Promise<Map<number, string>> {
  const types = new Map<number, string>();
  for (const { start } of await find(reader, meta, 'iinf/infe')) {
    const version = await uint(reader, start, 1);
    const idSize = version > 2 ? 4 : 2;
    if (version >= 2)
      types.set(await uint(reader, start + 4, idSize), await reader.text(start + 6 + idSize, 4));
  }
  return types;
}

/** Where in the file each item's bytes are, by item id. */
async function itemRanges(reader: Reader, meta: Box): Promise<[id: number, Range[]][]> {
  const [[box], [inline]] = [await find(reader, meta, 'iloc'), await find(reader, meta, 'idat')];
  ensure(box);
  let at = box.start;
  const next = (size: number): Promise<number> => {
    ensure(at + size <= box.end);
    return uint(reader, (at += size) - size, size);
  };
  const version = (await next(4)) >>> 24;
  const sizes = await next(2);
  const [offsetSize, lengthSize, baseSize] = [sizes >> 12, (sizes >> 8) & 15, (sizes >> 4) & 15];
  const idSize = version < 2 ? 2 : 4;
  const items: [number, Range[]][] = [];
  let extents = 0;
  for (let left = await next(idSize); left > 0; left--) {
    const id = await next(idSize);
    const method = version > 0 ? (await next(2)) & 15 : 0;
    const source = method === 0 ? { start: 0, end: reader.blob.size } : inline;
    const isInOtherFile = (await next(2)) > 0;
    ensure(source && method < 2 && !isInOtherFile);
    const base = source.start + (await next(baseSize));
    const count = await next(2);
    ensure((extents += count + 1) <= maxExtents);
    const ranges: Range[] = [];
    while (ranges.length < count) {
      if (version > 0) await next(sizes & 15);
      const start = base + (await next(offsetSize));
      const length = await next(lengthSize);
      ranges.push([start, length ? start + length : source.end]);
    }
    ensure(ranges.every(([start, end]) => start <= end && end <= source.end));
    items.push([id, ranges]);
  }
  return items;
}

/** An item with nothing to say, still well formed. Exif keeps the orientation, which some readers go by. */
async function emptied(type: string, item: Blob): Promise<Blob> {
  if (type === 'mime') return new Blob([emptyXmp.padEnd(Math.min(item.size, 1 << 20))]);
  if (type !== 'Exif' || item.size < 4) return new Blob();
  const exif = await item.slice(0, exifLimit).arrayBuffer();
  const orientation = readOrientation(new Uint8Array(exif).subarray(4 + new DataView(exif).getUint32(0)));
  return new Blob([Uint8Array.of(0, 0, 0, 0, ...orientationExif(orientation))]);
}

/** Empties the Exif and XMP of a HEIC or AVIF file's `meta` box, and marks its pictures. */
export async function cleanStill(reader: Reader, meta: Box, edits: Edits): Promise<void> {
  for (const box of await children(reader, meta)) if (!neededBoxes.includes(box.name)) edits.erase(box);
  for (const description of await find(reader, meta, 'iprp/ipco/udes')) edits.erase(description);
  const types = await itemTypes(reader, meta);
  for (const [id, ranges] of await itemRanges(reader, meta)) {
    const type = types.get(id) ?? '';
    if (metadataItems.includes(type)) {
      let rest = await emptied(type, new Blob(slices(reader.blob, ranges)));
      for (const [start, end] of ranges) {
        edits.overwrite(start, end, rest.slice(0, end - start));
        rest = rest.slice(end - start);
      }
    } else {
      if (!pictureItems.includes(type)) edits.isCertain = false;
      for (const [start, end] of ranges) edits.keep(start, end);
    }
  }
}

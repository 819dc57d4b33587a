import { latin1, viewOf } from './reader';

const orientationTag = 0x0112;

/** Enough for the first directory of any Exif block, which JPEG caps at this size. */
export const exifLimit = 65_536;

/** Broken Exif is common and harmless, so anything unreadable counts as upright. */
export function readOrientation(exif: Uint8Array): number {
  // JPEG always has this prefix; some programs write it in PNG and WebP too.
  const view = viewOf(latin1(exif.subarray(0, 4)) === 'Exif' ? exif.subarray(6) : exif);
  if (view.byteLength < 8) return 1;
  const isLittle = view.getUint8(0) === 0x49;
  const directory = view.getUint32(4, isLittle);
  if (directory + 2 > view.byteLength) return 1;
  const end = Math.min(directory + 2 + view.getUint16(directory, isLittle) * 12, view.byteLength);
  for (let entry = directory + 2; entry + 12 <= end; entry += 12) {
    if (view.getUint16(entry, isLittle) !== orientationTag) continue;
    const isLong = view.getUint16(entry + 2, isLittle) === 4;
    const value = isLong ? view.getUint32(entry + 8, isLittle) : view.getUint16(entry + 8, isLittle);
    return value >= 1 && value <= 8 ? value : 1;
  }
  return 1;
}

/** A whole Exif block with one entry. */
export function orientationExif(orientation: number): number[] {
  const header = [0x4d, 0x4d, 0, 42, 0, 0, 0, 8];
  const entry = [orientationTag >> 8, orientationTag & 0xff, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0];
  return [...header, 0, 1, ...entry, 0, 0, 0, 0];
}

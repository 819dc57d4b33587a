import { largestExtent } from './formats/boxes';
import { bmpExtent, type Extent, tiffExtent } from './formats/extents';
import { readGif } from './formats/gif';
import { readJpeg } from './formats/jpeg';
import type { Picture } from './formats/picture';
import { readPng } from './formats/png';
import { DamagedFile, ensure, Reader } from './formats/reader';
import { sniff } from './formats/sniff';
import type { MediaType } from './formats/table';
import { readWebp } from './formats/webp';
import { fail } from '@/lib/strings/problem';
import { limits, maxBytes, maxPixels } from './limits';

export interface Inspection {
  type: MediaType;
  /** As it is shown, that is, upright. */
  extent?: Extent;
  /** Set for the formats that Pinion can take apart. */
  picture?: Picture;
}

const pictureReaders: Partial<Record<MediaType, (reader: Reader) => Promise<Picture>>> = {
  'image/jpeg': readJpeg,
  'image/png': readPng,
  'image/webp': readWebp,
  'image/gif': readGif,
};

const extentReaders: Partial<Record<MediaType, (reader: Reader) => Promise<Extent>>> = {
  'image/avif': largestExtent,
  'image/heic': largestExtent,
  'image/bmp': bmpExtent,
  'image/tiff': tiffExtent,
};

function uprightExtent({ width, height, orientation }: Picture): Extent {
  return orientation >= 5 ? { width: height, height: width } : { width, height };
}

/** Finds out what a file is without decoding it, and refuses what cannot be posted. `name` is for the refusal. */
export async function inspect(blob: Blob, name: string): Promise<Inspection> {
  if (blob.size === 0) fail('media_empty', name);
  if (blob.size > maxBytes) fail('media_too_big', name, limits.megabytes);
  try {
    const reader = new Reader(blob);
    const type = (await sniff(reader)) ?? fail('media_unknown_format', name);
    const picture = await pictureReaders[type]?.(reader);
    const extent = picture ? uprightExtent(picture) : await extentReaders[type]?.(reader);
    if (!extent) return { type };
    const { width, height } = extent;
    ensure(width > 0 && height > 0);
    if (width * height > maxPixels) fail('media_too_many_pixels', name, width, height, limits.megapixels);
    return { type, extent, picture };
  } catch (error) {
    if (error instanceof DamagedFile) fail('media_damaged', name);
    // A folder, or a file that was moved or changed after it was chosen.
    if (error instanceof DOMException) fail('media_unreadable', name);
    throw error;
  }
}

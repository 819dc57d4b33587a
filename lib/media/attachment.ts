import { ensure } from '@/lib/media/formats/reader';
import { planCleaning } from '@/lib/media/location/remove';
import { formats, kindOf, kindOfUrl } from './formats/table';
import type { Attachment } from '@/lib/post/post';
import { fail } from '@/lib/strings/problem';
import { write } from '@/lib/storage/database';
import { storeBytes } from '@/lib/records/blobs';
import { draw } from './draw';
import { inspect, type Inspection } from './inspect';

const thumbnailSide = 240;

async function isSame(a: Blob, b: Blob): Promise<boolean> {
  return indexedDB.cmp(await a.arrayBuffer(), await b.arrayBuffer()) === 0;
}

/** Also the proof that the pixels decode, which the file's structure alone does not give. */
async function makeThumbnail(
  file: Blob,
  { type, picture }: Inspection,
  name: string,
): Promise<Blob | undefined> {
  // JPEG XL and SVG are not measured beforehand, so decoding them could take any amount of memory.
  if (!formats[type].isDrawable && type !== 'image/avif') return undefined;
  const thumbnailOf = (source: Blob): Promise<Blob> =>
    draw(source, {
      maxSide: thumbnailSide,
      orientation: picture?.orientation ?? 1,
      type: 'image/webp',
      quality: 0.8,
    });
  try {
    const thumbnail = await thumbnailOf(picture?.assemble({ colour: picture.colour }) ?? file);
    // A decoder that has all of its pixels takes no notice of what follows them.
    if (picture?.withNoise) ensure(await isSame(thumbnail, await thumbnailOf(picture.withNoise)));
    return thumbnail;
  } catch {
    return formats[type].isDrawable ? fail('media_damaged', name) : undefined;
  }
}

/** Checks a file and stores its bytes. Nothing is stored when it is refused. */
export async function storeFile(file: Blob, name: string, alt = ''): Promise<Attachment> {
  const inspection = await inspect(file, name);
  const { type, extent } = inspection;
  const bytes = file.slice(0, file.size, type);
  const thumbnail = await makeThumbnail(bytes, inspection, name);
  const cleaning = formats[type].hasBoxes && { isCleanable: (await planCleaning(bytes)).isCertain };
  const id = crypto.randomUUID();
  await write((tx) => storeBytes(tx, id, bytes, thumbnail));
  return { id, kind: kindOf(type)!, alt, file: { name, type, size: file.size, ...extent }, ...cleaning };
}

/** A file that stays where it is on the web. `likelyKind` counts when the URL gives no hint. */
export function linkedAttachment(url: string, likelyKind: Attachment['kind'], alt = ''): Attachment {
  return { id: crypto.randomUUID(), kind: kindOfUrl(url) ?? likelyKind, alt, url };
}

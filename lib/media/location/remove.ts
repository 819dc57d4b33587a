import { type Box, children, find, wholeFile } from '@/lib/media/formats/boxes';
import { type Range, Reader, unlessDamaged } from '@/lib/media/formats/reader';
import { applyEdits, type Edit, Edits } from './edits';
import { cleanMovie, keepSamples } from './movie';
import { cleanStill } from './still';
import { cleanTags } from './tags';

export interface Cleaning {
  edits: Edit[];
  /** Nothing is left that is known to be a place for a location. */
  isCertain: boolean;
}

/** Boxes that only name the format or index its fragments. */
const plainBoxes = ['ftyp', 'styp', 'sidx', 'ssix', 'mfra', 'pdin', 'prft'];

async function planEdits(reader: Reader, edits: Edits): Promise<true> {
  const boxes = await children(reader, wholeFile(reader));
  const isFragmented = boxes.some(({ name }) => name === 'moof');
  const data: Box[] = [];
  const others: Box[] = [];
  let knowsEverySample = true;
  for (const box of boxes) {
    if (box.name === 'moov')
      knowsEverySample = (await keepSamples(reader, box, edits, isFragmented)) && knowsEverySample;
    if (box.name === 'moov' || box.name === 'moof') await cleanMovie(reader, box, edits, isFragmented);
    else if (box.name === 'meta')
      await ((await find(reader, box, 'iprp')).length > 0 ? cleanStill : cleanTags)(reader, box, edits);
    else if (!plainBoxes.includes(box.name)) (box.name === 'mdat' ? data : others).push(box);
  }
  // XMP, a maker's own boxes, padding with an earlier edit's tags in it, a motion photo's video.
  for (const box of others) edits.erase(box);
  edits.erase({ at: boxes.at(-1)?.end ?? reader.blob.size, end: reader.blob.size });
  // What no track or picture uses: the samples of erased tracks, and a dashboard camera's log.
  if (knowsEverySample) edits.clearUnused(data.map(({ start, end }): Range => [start, end]));
  return true;
}

/** What takes the location out of an MP4, QuickTime, M4A, HEIC or AVIF file. Only its tables are read. */
export async function planCleaning(file: Blob): Promise<Cleaning> {
  const edits = new Edits();
  const isWhole = await unlessDamaged(planEdits(new Reader(file), edits));
  return { edits: edits.settle(file.size), isCertain: !!isWhole && edits.isCertain };
}

export async function removeLocation(file: Blob): Promise<Blob> {
  return applyEdits(file, (await planCleaning(file)).edits);
}

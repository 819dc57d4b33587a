import { type Box, children, find, handlerOf, uint } from '@/lib/media/formats/boxes';
import { type Range, type Reader, unlessDamaged } from '@/lib/media/formats/reader';
import { chunksOf } from './chunks';
import type { Edits } from './edits';
import { cleanTags, isEpisodeTag } from './tags';

/** What playing needs, in the boxes where makers add their own. */
const needed: Record<string, string[]> = {
  moov: ['mvhd', 'iods', 'mvex', 'pssh', 'trak'],
  trak: ['tkhd', 'edts', 'tref', 'trgr', 'tapt', 'load', 'clip', 'matt', 'imap', 'txas', 'senc', 'mdia'],
  mdia: ['mdhd', 'hdlr', 'elng', 'minf'],
  minf: ['vmhd', 'smhd', 'gmhd', 'nmhd', 'sthd', 'hdlr', 'dinf', 'stbl'],
  moof: ['mfhd', 'pssh', 'traf'],
  traf: ['tfhd', 'tfdt', 'trun', 'sdtp', 'sbgp', 'sgpd', 'subs', 'saiz', 'saio', 'senc'],
  udta: [],
};
/** How a `uuid` box begins that says that the video is a sphere. */
const sphericalId = '\xff\xcc\x82\x63';

const pictureHandlers = ['vide', 'pict', 'auxv'];
const textHandlers = ['text', 'sbtl', 'subt', 'clcp', 'subp'];
/** Any other track is data, such as the route that an action camera records. */
const playedHandlers = [...pictureHandlers, ...textHandlers, 'soun', 'tmcd'];

const trackHandler = (reader: Reader, track: Box): Promise<string> => handlerOf(reader, track, 'mdia/hdlr');

/** Erases from a `moov` or `moof` box all but what plays it and an episode's tags. */
export async function cleanMovie(
  reader: Reader,
  parent: Box,
  edits: Edits,
  keepsDataTracks: boolean,
): Promise<void> {
  const boxes = await children(reader, parent);
  edits.erase({ at: boxes.at(-1)?.end ?? parent.start, end: parent.end });
  for (const box of boxes) {
    const isKept =
      parent.name === 'udta'
        ? await isEpisodeTag(reader, box)
        : box.name === 'trak'
          ? parent.name === 'moov' &&
            (keepsDataTracks || playedHandlers.includes(await trackHandler(reader, box)))
          : box.name === 'udta' || needed[parent.name]!.includes(box.name);
    if (box.name === 'meta') await cleanTags(reader, box, edits);
    else if (box.name === 'uuid' && (await reader.text(box.start, 4)) === sphericalId) continue;
    else if (!isKept) edits.erase(box);
    else if (Object.hasOwn(needed, box.name)) await cleanMovie(reader, box, edits, keepsDataTracks);
  }
}

async function chapterTrackIds(reader: Reader, movie: Box): Promise<Set<number>> {
  const ids = new Set<number>();
  for (const { start, end } of await find(reader, movie, 'trak/tref/chap'))
    for (let at = start; at + 4 <= Math.min(end, start + 64); at += 4) ids.add(await uint(reader, at, 4));
  return ids;
}

async function trackId(reader: Reader, track: Box): Promise<number> {
  const [header] = await find(reader, track, 'tkhd');
  return header ? uint(reader, header.start + ((await uint(reader, header.start, 1)) ? 20 : 12), 4) : 0;
}

/** Motion JPEG and chapter pictures can have Exif in each frame, and camcorders put the same in H.264. */
async function hasMetadataInFrames(reader: Reader, chunks: Range[], isChapters: boolean): Promise<boolean> {
  for (const [start] of chunks.slice(0, isChapters ? 500 : 1))
    if (/Exif\0\0|eXIf|ns\.adobe\.com\/xap|\x9afMDPM/.test(await reader.text(start, 4096))) return true;
  return false;
}

/** Marks the samples that are played. False when some may lie elsewhere. */
export async function keepSamples(
  reader: Reader,
  movie: Box,
  edits: Edits,
  isFragmented: boolean,
): Promise<boolean> {
  const chapters = await chapterTrackIds(reader, movie);

  let isComplete = !isFragmented;
  for (const track of await find(reader, movie, 'trak')) {
    const handler = await trackHandler(reader, track);
    const isPlayed = playedHandlers.includes(handler);
    const isChapters = chapters.has(await trackId(reader, track));
    const chunks = await unlessDamaged(chunksOf(reader, track, handler === 'soun'));
    if (!chunks && isPlayed) isComplete = false;
    const isDoubtful =
      (isFragmented ? !isPlayed : !chunks) ||
      // Drones and dashboard cameras write their position as subtitles.
      (textHandlers.includes(handler) && !isChapters) ||
      (pictureHandlers.includes(handler) && (await hasMetadataInFrames(reader, chunks ?? [], isChapters)));
    if (isDoubtful) edits.isCertain = false;
    if (isPlayed) for (const [start, end] of chunks ?? []) edits.keep(start, end);
  }
  return isComplete;
}

import { type Box, children, find, uint } from '@/lib/media/formats/boxes';
import { readJpeg } from '@/lib/media/formats/jpeg';
import { readPng } from '@/lib/media/formats/png';
import { Reader, unlessDamaged } from '@/lib/media/formats/reader';
import { boxHeader, type Edits } from './edits';

/** The tags of an episode, in iTunes, QuickTime and 3GPP spelling. Makers invent others, so those all go. */
const episodeTags = new Set(
  `©nam ©ART aART ©alb ©cmt ©day ©gen gnre ©wrt ©too ©grp ©lyr ©des ©inf ©cpy ©aut ©nrt ©pub ©enc ©st3 ©wrk ©trk
  trkn disk cpil pgap tmpo covr cprt desc ldes pcst purl egid catg keyw stik rtng hdvd tvsh tven tvsn tves tvnn
  sonm soar soal soaa soco sosn titl auth perf albm dscp yrrc name chpl`.split(/\s+/),
);
/** The same where tags go by name, and what players need to know about slow motion and gapless sound. */
const episodeKey =
  /(^|\.)(title|displayname|(album_?)?artist|author|album|track|disc|genre|comment|description|synopsis|composer|copyright|publisher|date|year|keywords|artwork|show|episode_id|season_number|lyrics|capture\.fps|full-frame-rate-playback-intent)$/i;
const placeWord = /locat|gps|geo|latit|longit|coord|place|city|xyz|6709|^(lat|lon|lng)$/i;
/** ISO 6709, which some recorders put in a comment. */
const coordinates = /[+-]\d{1,6}\.\d+[+-]\d{1,7}\.\d/;

const textOf = (reader: Reader, { start, end }: Box, skip = 0): Promise<string> =>
  reader.text(start + skip, Math.max(0, Math.min(end - start - skip, 4096)));

export async function isEpisodeTag(reader: Reader, tag: Box, keys: string[] = []): Promise<boolean> {
  if (coordinates.test(await textOf(reader, tag))) return false;
  if (tag.name === '----') {
    const [name] = await find(reader, tag, 'name');
    return !!name && !placeWord.test(await textOf(reader, name, 4));
  }
  return episodeTags.has(tag.name) || episodeKey.test(keys[(await uint(reader, tag.at + 4, 4)) - 1] ?? '');
}

/** Artwork may be a photo straight from a phone. It is cleaned as one, and padded to its old size. */
async function cleanArtwork(reader: Reader, tag: Box, edits: Edits): Promise<BlobPart[]> {
  const { blob } = reader;
  const parts: BlobPart[] = [];
  let at = tag.at;
  for (const { start, end } of await find(reader, tag, 'data')) {
    const head = await reader.text(start + 8, 4);
    const read = head.startsWith('\xff\xd8\xff') ? readJpeg : head === '\x89PNG' ? readPng : undefined;
    const original = blob.slice(start + 8, end);
    const picture = read && (await unlessDamaged(read(new Reader(original))));
    const cleaned = picture?.assemble({ colour: picture.colour, metadata: picture.orientationOnly });
    if (cleaned && cleaned.size <= original.size) {
      parts.push(blob.slice(at, start + 8), cleaned, new Uint8Array(original.size - cleaned.size));
      at = end;
    } else if (read || tag.name === 'covr') edits.isCertain = false;
  }
  return [...parts, blob.slice(at, tag.end)];
}

/** Leaves only an episode's tags in a `meta` box. */
export async function cleanTags(reader: Reader, meta: Box, edits: Edits): Promise<void> {
  const boxes = await children(reader, meta);
  const keys: string[] = [];
  for (const box of boxes.filter(({ name }) => name === 'keys')) {
    for (const key of await children(reader, { ...box, start: box.start + 8 }))
      keys.push(await textOf(reader, key));
  }
  if (boxes.length === 0) return edits.erase(meta);
  edits.erase({ at: boxes.at(-1)!.end, end: meta.end });
  for (const box of boxes) {
    if (box.name === 'ilst') {
      const kept: BlobPart[] = [];
      for (const tag of await children(reader, box))
        if (await isEpisodeTag(reader, tag, keys)) kept.push(...(await cleanArtwork(reader, tag, edits)));
      // Not every reader expects padding among the tags, so it goes after their list.
      const tags = new Blob(kept);
      const spare = box.end - box.at - 8 - tags.size;
      if (spare < 8) edits.overwrite(box.start, box.end, tags);
      else edits.overwrite(box.at, box.end, boxHeader('ilst', 8 + tags.size), tags, boxHeader('free', spare));
    } else if (box.name !== 'hdlr' && box.name !== 'keys') edits.erase(box);
  }
}

import { type IAudioMetadata, parseBlob } from 'music-metadata';
import type { AudioDetails } from '@/lib/media/audio-details';
import { uint } from '@/lib/media/formats/boxes';
import { Reader } from '@/lib/media/formats/reader';
import { readDuration } from './duration';
import { mendEncoding } from './tag-text';

/** The values of the first kind of tag that has any under this name. */
function nativeValues(
  { native }: IAudioMetadata,
  name: RegExp,
): { kind: string; values: string[] } | undefined {
  return Object.entries(native)
    .map(([kind, tags]) => ({
      kind,
      values: tags.flatMap(({ id, value }) =>
        name.test(id) && typeof value === 'string' && value ? value : [],
      ),
    }))
    .find(({ values }) => values.length > 0);
}

function namesOf(metadata: IAudioMetadata): Record<string, string | number | null | undefined> {
  const { title, artist, album, track } = metadata.common;
  const artists = nativeValues(metadata, /^(TPE?1|©ART|(.*:)?artist)$/i);
  // The parser takes the slash in "AC/DC" for the end of one name, as ID3v2.3 says to.
  const separator = /^ID3v2\.[23]/.test(artists?.kind ?? '') ? '/' : ', ';
  const isBetter = artists && (!artist || artists.values.includes(artist));
  return {
    'id3-title': title,
    'id3-artist': isBetter ? [...new Set(artists.values)].join(separator) : artist,
    'id3-album': album ?? nativeValues(metadata, /:album$/i)?.values[0],
    'id3-track': track.no,
  };
}

/** The parser reads AIFF's own text chunks as ASCII, which garbles every other letter. */
async function aiffNames(bytes: Blob): Promise<AudioDetails> {
  const reader = new Reader(bytes);
  const names: AudioDetails = {};
  for (let at = 12, left = 100; at + 8 <= bytes.size && left > 0; left--) {
    const [name, size] = [await reader.text(at, 4), await uint(reader, at + 4, 4)];
    if (name === 'NAME' || name === 'AUTH')
      names[name === 'NAME' ? 'id3-title' : 'id3-artist'] = await reader.text(at + 8, Math.min(size, 4096));
    at += 8 + size + (size % 2);
  }
  return names;
}

export async function hasSound(bytes: Blob): Promise<boolean> {
  const { format } = (await parseBlob(bytes, { skipCovers: true }).catch(() => undefined)) ?? {};
  return !!(format?.sampleRate || format?.codec);
}

/** What can be read of a file's details, which is at least its size. The parser is large: import this module on demand. */
export async function readAudioTags(bytes: Blob): Promise<AudioDetails> {
  const isFrames = bytes.type === 'audio/mpeg' || bytes.type === 'audio/aac';
  const metadata = await parseBlob(bytes, { duration: !isFrames, skipCovers: true }).catch(() => undefined);
  const details = {
    ...(metadata && namesOf(metadata)),
    ...(metadata?.format.tagTypes.join() === 'AIFF' && (await aiffNames(bytes))),
    'id3-duration': await readDuration(bytes, metadata?.format),
    'id3-enclosure-length': bytes.size,
  };
  return Object.fromEntries(
    Object.entries(details)
      .map(([name, value]) => [
        name,
        mendEncoding(String(value ?? ''))
          .replace(/\0/g, '')
          .trim(),
      ])
      .filter(([, value]) => value),
  ) as AudioDetails;
}

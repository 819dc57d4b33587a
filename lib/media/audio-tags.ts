import { parseBlob } from 'music-metadata';
import type { AudioDetails } from './audio-details';

/** Undefined when no sound can be found in the file. The parser is large: import this module on demand. */
export async function readAudioTags(bytes: Blob): Promise<AudioDetails | undefined> {
  const metadata = await parseBlob(bytes, { duration: true, skipCovers: true }).catch(() => undefined);
  if (!metadata?.format.sampleRate && !metadata?.format.codec) return undefined;
  const { common, format } = metadata;
  const details: Record<keyof AudioDetails, string | number | null | undefined> = {
    'id3-title': common.title,
    'id3-artist': common.artist,
    'id3-album': common.album,
    'id3-track': common.track.no,
    'id3-duration':
      format.duration && Number.isFinite(format.duration) ? Math.max(1, Math.round(format.duration)) : '',
    'id3-enclosure-length': bytes.size,
  };
  return Object.fromEntries(
    Object.entries(details)
      .map(([name, value]) => [name, String(value ?? '').trim()])
      .filter(([, value]) => value),
  ) as AudioDetails;
}

import { hasVideoTrack } from './boxes';
import { id3Size, secondsOfFrames } from './frames';
import { ensure, Reader } from './reader';
import type { MediaType } from './table';

/** Matched against the file's first bytes, one character each. The first match counts. */
const signatures: [RegExp, MediaType][] = [
  [/^\xff\xd8\xff/, 'image/jpeg'],
  [/^\x89PNG\r\n\x1a\n/, 'image/png'],
  [/^RIFF.{4}WEBP/s, 'image/webp'],
  [/^GIF8[79]a/, 'image/gif'],
  [/^BM.{12}[\x0c\x28\x34\x38\x40\x6c\x7c]\0\0\0/s, 'image/bmp'],
  [/^(II\*\0|MM\0\*)/, 'image/tiff'],
  [/^(\xff\n|\0\0\0\x0cJXL )/, 'image/jxl'],
  [/^.{4}ftyp(.{4}){0,8}avi[fs]/s, 'image/avif'],
  [/^.{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)/s, 'image/heic'],
  [/^.{4}ftypM4[AB] /s, 'audio/mp4'],
  [/^(.{4}ftypqt {2}|\0.{3}(moov|mdat|wide|free))/s, 'video/quicktime'],
  [/^.{4}ftyp/s, 'video/mp4'],
  [/^RIFF.{4}AVI /s, 'video/x-msvideo'],
  [/^(RIFF|RF64).{4}WAVE/s, 'audio/wav'],
  [/^FORM.{4}AIF[FC]/s, 'audio/aiff'],
  [/^fLaC/, 'audio/flac'],
  [/^OggS.*\x80theora/s, 'video/ogg'],
  [/^OggS/, 'audio/ogg'],
  [/^\x1aE\xdf\xa3.{0,40}webm/s, 'video/webm'],
  [/^\x1aE\xdf\xa3/, 'video/x-matroska'],
  [/^\xff[\xf0\xf1\xf8\xf9]/, 'audio/aac'],
  // Layers II and III only: layer I's sync word is also how UTF-16 text begins.
  [/^\xff[\xe2-\xe5\xf2-\xf5\xfa-\xfd][\0-\xef]/, 'audio/mpeg'],
];

const headSize = 4096;

function match(head: string): MediaType | undefined {
  return signatures.find(([signature]) => signature.test(head))?.[1];
}

function isSvg(head: string): boolean {
  const firstElement = /<([a-z][\w:]*)/i.exec(head.replace(/<!--.*?-->/gs, ''))?.[1];
  return /^(\xef\xbb\xbf)?\s*</.test(head) && firstElement === 'svg';
}

/** An ID3 tag can stand before MP3, AAC or FLAC. */
async function afterId3(reader: Reader): Promise<MediaType> {
  const size = id3Size(await reader.peek(0, 10), 0);
  ensure(size < reader.blob.size);
  const type = match((await reader.text(size, headSize)).replace(/^\0+/, ''));
  // Some programs leave padding or a second tag before the sound.
  if (!type) ensure((await secondsOfFrames(reader, 1)) > 0);
  return type === 'audio/flac' || type === 'audio/aac' ? type : 'audio/mpeg';
}

/** An MP3 that was cut from a stream, or that begins with padding. */
async function startsMidFrame({ blob }: Reader, head: string): Promise<boolean> {
  // Archives and other containers have MP3 frames inside them too.
  return (
    !/^(PK|RIFF|FLV|\0\0\x01[\xba\xb3])/.test(head) &&
    (await secondsOfFrames(new Reader(blob.slice(0, 16_384)))) > 0.3
  );
}

/** Matroska names each track's codec near the start: V_… for video, A_… for audio. */
async function hasVideoCodec(reader: Reader): Promise<boolean> {
  const head = await reader.text(0, 262_144);
  const tracks = [...head.matchAll(/\x86(?:[\x81-\xbf]|\x40.|\x01\0{6}.)([AV])_[A-Z]/gs)];
  ensure(tracks.length > 0);
  return tracks.some(([, letter]) => letter === 'V');
}

/** What a file is, by its content alone. */
export async function sniff(reader: Reader): Promise<MediaType | undefined> {
  const head = await reader.text(0, headSize);
  if (/^ID3[\x02-\x04]/.test(head)) return afterId3(reader);
  const type = match(head);
  switch (type) {
    case 'audio/mp4':
      // Chapter artwork is a video track too, so here the brand decides.
      await hasVideoTrack(reader);
      return type;
    case 'video/mp4':
    case 'video/quicktime':
      return (await hasVideoTrack(reader)) ? type : 'audio/mp4';
    case 'video/webm':
    case 'video/x-matroska':
      return (await hasVideoCodec(reader)) ? type : 'audio/webm';
    default:
      if (type || isSvg(head)) return type ?? 'image/svg+xml';
      return (await startsMidFrame(reader, head)) ? 'audio/mpeg' : undefined;
  }
}

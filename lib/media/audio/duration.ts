import type { IFormat } from 'music-metadata';
import { children, find, uint, wholeFile } from '@/lib/media/formats/boxes';
import { Reader, unlessDamaged } from '@/lib/media/formats/reader';
import type { MediaType } from '@/lib/media/formats/table';
import { id3Size, secondsOfFrames } from '@/lib/media/formats/frames';

type Measure = (reader: Reader, stated: Partial<IFormat>) => Promise<number | false | undefined>;

const tailOf = (reader: Reader): Promise<string> =>
  reader.text(Math.max(0, reader.blob.size - 66_000), 66_000);

/** The movie's own length, which allows for trimming. A recording in fragments states only that of its first. */
const measureMp4: Measure = async (reader) => {
  const boxes = await children(reader, wholeFile(reader));
  const [header] = await find(reader, wholeFile(reader), 'moov/mvhd');
  if (!header || boxes.some(({ name, isCut }) => isCut || name === 'moof')) return undefined;
  const width = (await uint(reader, header.start, 1)) ? 8 : 4;
  const scaleAt = header.start + 4 + 2 * width;
  return (await uint(reader, scaleAt + 4, width)) / (await uint(reader, scaleAt, 4));
};

/** The last page's time is the length only of a single stream that starts at zero, unlike a radio capture. */
const measureOgg: Measure = async (reader, { duration }) => {
  const page = /OggS\0[\0-\x07](.{8})(.{4})/gs;
  const first = [...(await reader.text(0, 262_144)).matchAll(page)];
  const last = [...(await tailOf(reader)).matchAll(page)].at(-1);
  const sound = first.find(([, time]) => !/^(\0+|\xff+)$/.test(time!));
  const startsLate = sound && (await reader.view(sound.index + 6, 8)).getBigUint64(0, true) > 250_000;
  return !startsLate && first[0]?.[2] === last?.[2] && duration;
};

/** A whole FLAC file ends with the frame whose number its header implies. */
const measureFlac: Measure = async (reader, { duration = 0, sampleRate = 0 }) => {
  const blockSize = await uint(reader, id3Size(await reader.peek(0, 10), 0) + 10, 2);
  const number = Math.ceil(Math.round(duration * sampleRate) / blockSize) - 1;
  // The number is coded as UTF-8 would be: its low bits come last, six to a byte.
  const coded =
    number < 128
      ? [number]
      : [...(number < 2048 ? [] : [number >> 6]), number].map((bits) => 0x80 | (bits & 63));
  const ending = coded.map((byte) => `\\x${byte.toString(16).padStart(2, '0')}`).join('');
  const lead = number < 128 ? 0 : number < 65_536 ? 1 : 2;
  return (
    number >= 0 && new RegExp(`\\xff\\xf8.{${2 + lead}}${ending}`, 's').test(await tailOf(reader)) && duration
  );
};

const measureMatroska: Measure = async (reader, { duration }) => {
  const at = (await reader.text(0, 256)).indexOf('\x18S\x80g') + 4;
  const first = await uint(reader, at, 1);
  const width = Math.clz32(first) - 23;
  const size = (first & (0xff >> width)) * 256 ** (width - 1) + (await uint(reader, at + 1, width - 1));
  return at + width + size <= reader.blob.size && duration;
};

const measures: Partial<Record<MediaType, Measure>> = {
  'audio/mpeg': (reader) => secondsOfFrames(reader),
  'audio/aac': (reader) => secondsOfFrames(reader),
  'audio/mp4': measureMp4,
  'audio/ogg': measureOgg,
  'audio/flac': measureFlac,
  'audio/webm': measureMatroska,
  'audio/aiff': async (reader, { duration }) => (await uint(reader, 4, 4)) <= reader.blob.size && duration,
  // The tag reader holds a WAV's header against the file's size itself.
  'audio/wav': async (_reader, { duration }) => duration,
};

/** Whole seconds, or undefined where the length that the file states cannot be trusted. */
export async function readDuration(bytes: Blob, stated: Partial<IFormat> = {}): Promise<number | undefined> {
  const measure = measures[bytes.type as MediaType];
  const seconds = measure && (await unlessDamaged(measure(new Reader(bytes), stated)));
  // More than a fortnight is how some headers say "unknown".
  return seconds && seconds < 1_200_000 ? Math.max(1, Math.round(seconds)) : undefined;
}

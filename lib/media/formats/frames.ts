import type { Reader } from './reader';

interface Frame {
  size: number;
  seconds: number;
}

const aacRates = [
  96_000, 88_200, 64_000, 48_000, 44_100, 32_000, 24_000, 22_050, 16_000, 12_000, 11_025, 8000, 7350,
];
const mpegRates = [44_100, 48_000, 32_000];
const kilobits = {
  layer2: [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  layer3: [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  lowRate: [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
};
const headerSize = 10;

/** The MP3 or AAC frame whose header is at `at`. */
function frameAt(bytes: Uint8Array, at: number): Frame | undefined {
  const byte = (index: number): number => bytes[at + index]!;
  if (byte(0) !== 0xff || byte(1) < 0xe0) return undefined;
  const [version, layer] = [(byte(1) >> 3) & 3, 4 - ((byte(1) >> 1) & 3)];
  if (layer === 4) {
    const rate = aacRates[(byte(2) >> 2) & 15];
    const size = ((byte(3) & 3) << 11) | (byte(4) << 3) | (byte(5) >> 5);
    return rate && size >= 7 ? { size, seconds: (1024 * ((byte(6) & 3) + 1)) / rate } : undefined;
  }
  const isLowRate = version !== 3;
  const rate = (mpegRates[(byte(2) >> 2) & 3] ?? 0) / (version === 0 ? 4 : isLowRate ? 2 : 1);
  const bitrate = kilobits[isLowRate ? 'lowRate' : layer === 2 ? 'layer2' : 'layer3'][byte(2) >> 4];
  if (!rate || !bitrate || version === 1 || layer === 1) return undefined;
  const samples = isLowRate && layer === 3 ? 576 : 1152;
  return {
    size: Math.floor((samples * 125 * bitrate) / rate) + ((byte(2) >> 1) & 1),
    seconds: samples / rate,
  };
}

/** The length of an ID3 tag at `at`, or 0. Files that were joined have one in the middle. */
export function id3Size(bytes: Uint8Array, at: number): number {
  const isTag = bytes[at] === 0x49 && bytes[at + 1] === 0x44 && bytes[at + 2] === 0x33 && bytes[at + 3]! < 5;
  return isTag ? 10 + bytes.subarray(at + 6, at + 10).reduce((sum, byte) => sum * 128 + (byte & 0x7f), 0) : 0;
}

/** Adds up every frame. A header's count is wrong for a file that was cut or joined, and a guess from the bitrate is worse. */
export async function secondsOfFrames(reader: Reader, enough = Infinity): Promise<number> {
  let [offset, seconds] = [0, 0];
  let isInStep = false;
  while (offset + headerSize <= reader.blob.size && seconds < enough) {
    const bytes = await reader.peek(offset, 262_144);
    const isLast = offset + bytes.length === reader.blob.size;
    let at = 0;
    // The margin leaves room to look at the frame after this one.
    while (at + (isLast ? headerSize : 16_384) <= bytes.length) {
      const frame = frameAt(bytes, at);
      // Outside the stream, such as in a tag's picture, one header alone is chance.
      isInStep = !!frame && (isInStep || frameAt(bytes, at + frame.size)?.seconds === frame.seconds);
      if (isInStep) seconds += frame!.seconds;
      at += isInStep ? frame!.size : id3Size(bytes, at) || 1;
    }
    offset += at;
  }
  return seconds;
}

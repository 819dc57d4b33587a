import type { Picture } from './picture';
import { addRange, ensure, type Range, type Reader, slices } from './reader';

const block = { extension: 0x21, frame: 0x2c, end: 0x3b };
const extension = { timing: 0xf9, application: 0xff };
/** Looping and the colour profile. */
const neededApplications = /^(NETSCAPE2\.0|ANIMEXTS1\.0|ICCRGBG1012)/;

const paletteSize = (flags: number): number => (flags & 0x80 ? 3 << ((flags & 7) + 1) : 0);

/** The end of a run of length-prefixed pieces; past the file's end if it is cut short. */
async function skipPieces(reader: Reader, from: number): Promise<number> {
  for (let offset = from; ;) {
    const bytes = await reader.peek(offset, 32_768);
    if (bytes.length === 0) return Infinity;
    let at = 0;
    for (; at < bytes.length; at += bytes[at]! + 1) if (bytes[at] === 0) return offset + at + 1;
    offset += at;
  }
}

export async function readGif(reader: Reader): Promise<Picture> {
  const { blob } = reader;
  const screen = await reader.view(6, 7);
  let start = 13 + paletteSize(screen.getUint8(4));
  const image: Range[] = [[0, start]];
  let frames = 0;

  // Many GIFs in the wild have no end byte, or something else in its place. Browsers play the frames before it.
  while (start < blob.size) {
    const [kind, label] = await reader.peek(start, 2);
    if (kind !== block.frame && kind !== block.extension) break;
    const isFrame = kind === block.frame;
    const isNeeded =
      isFrame ||
      label === extension.timing ||
      (label === extension.application && neededApplications.test(await reader.text(start + 3, 11)));
    const headerSize = isFrame ? 11 + paletteSize((await reader.peek(start, 10))[9] ?? 0) : 2;
    const end = await skipPieces(reader, start + headerSize);
    if (end > blob.size) break;
    if (isNeeded) addRange(image, start, end);
    if (isFrame) frames++;
    start = end;
  }
  ensure(frames > 0);

  return {
    width: screen.getUint16(0, true),
    height: screen.getUint16(2, true),
    orientation: 1,
    isAnimated: frames > 1,
    isLossless: true,
    isRgb: true,
    colour: [],
    metadata: [],
    orientationOnly: [],
    assemble: () => new Blob([...slices(blob, image), Uint8Array.of(block.end)], { type: 'image/gif' }),
  };
}

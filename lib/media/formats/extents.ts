import type { Reader } from './reader';

export interface Extent {
  width: number;
  height: number;
}

export async function bmpExtent(reader: Reader): Promise<Extent> {
  const header = await reader.view(14, 12);
  const isOs2 = header.getUint32(0, true) === 12;
  if (isOs2) return { width: header.getUint16(4, true), height: header.getUint16(6, true) };
  // A negative height means that the rows run from the top.
  return { width: header.getInt32(4, true), height: Math.abs(header.getInt32(8, true)) };
}

export async function tiffExtent(reader: Reader): Promise<Extent> {
  const header = await reader.view(0, 8);
  const isLittle = header.getUint8(0) === 0x49;
  const directory = header.getUint32(4, isLittle);
  const count = (await reader.view(directory, 2)).getUint16(0, isLittle);
  const entries = await reader.view(directory + 2, count * 12);
  const values = new Map<number, number>();
  for (let at = 0; at < entries.byteLength; at += 12) {
    const isShort = entries.getUint16(at + 2, isLittle) === 3;
    const value = isShort ? entries.getUint16(at + 8, isLittle) : entries.getUint32(at + 8, isLittle);
    values.set(entries.getUint16(at, isLittle), value);
  }
  return { width: values.get(0x100) ?? 0, height: values.get(0x101) ?? 0 };
}

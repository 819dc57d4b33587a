import type { Box } from '@/lib/media/formats/boxes';
import { ensure, type Range, viewOf } from '@/lib/media/formats/reader';

/** Bytes to overwrite: with `bytes` as far as they go, then with zeros. */
export interface Edit {
  start: number;
  end: number;
  bytes?: Blob;
}

export function boxHeader(name: string, size: number): Uint8Array<ArrayBuffer> {
  const header = new TextEncoder().encode(`size${name}`);
  viewOf(header).setUint32(0, size);
  return header;
}

/** Changes to a file of boxes. Nothing moves, so every offset in the file stays true. */
export class Edits {
  /** Cleared when the file has a part that is kept and could hold a location. */
  isCertain = true;
  readonly #edits: Edit[] = [];
  readonly #needed: Range[] = [];

  overwrite(start: number, end: number, ...parts: BlobPart[]): void {
    const bytes = parts.length > 0 ? new Blob(parts) : undefined;
    ensure((bytes?.size ?? 0) <= end - start);
    if (end > start) this.#edits.push({ start, end, bytes });
  }

  /** Turns a box into padding. */
  erase({ at, end }: Pick<Box, 'at' | 'end'>): void {
    this.overwrite(at, end, ...(end - at >= 8 ? [boxHeader('free', end - at)] : []));
  }

  /** Marks sound or pixels, which no edit may touch. */
  keep(start: number, end: number): void {
    if (end > start) this.#needed.push([start, end]);
  }

  /** Zeroes whatever in `areas`, which are in order, is neither kept nor overwritten already. */
  clearUnused(areas: Range[]): void {
    const used = [...this.#needed, ...this.#edits.map(({ start, end }): Range => [start, end])];
    used.sort(([a], [b]) => a - b);
    let [index, at] = [0, 0];
    for (const [start, end] of areas) {
      for (at = Math.max(at, start); index < used.length && used[index]![0] < end; index++) {
        if (at < used[index]![0]) this.overwrite(at, used[index]![0]);
        at = Math.max(at, used[index]![1]);
      }
      if (at < end) this.overwrite(at, end);
    }
  }

  /** The edits that can be made to a file of this size, in order. One that cannot be made leaves doubt. */
  settle(size: number): Edit[] {
    const needed = this.#needed.toSorted(([a], [b]) => a - b);
    let [index, at] = [0, 0];
    return this.#edits
      .toSorted((a, b) => a.start - b.start)
      .filter(({ start, end }) => {
        while (index < needed.length && needed[index]![1] <= start) index++;
        const isPossible = start >= at && end <= size && (needed[index]?.[0] ?? Infinity) >= end;
        if (isPossible) at = end;
        else this.isCertain = false;
        return isPossible;
      });
  }
}

/** The file with the edits, made of slices of the original. */
export function applyEdits(file: Blob, edits: Edit[]): Blob {
  const zeros = new Uint8Array(262_144);
  const manyZeros = new Blob([zeros]);
  const parts: BlobPart[] = [];
  let at = 0;
  for (const { start, end, bytes } of edits) {
    if (at < start) parts.push(file.slice(at, start));
    if (bytes) parts.push(bytes);
    for (at = start + (bytes?.size ?? 0); at + zeros.length <= end; at += zeros.length) parts.push(manyZeros);
    // Each slice of a Blob is a call to another process, and a long video has thousands of small edits.
    parts.push(end - at < 16_384 ? zeros.subarray(0, end - at) : manyZeros.slice(0, end - at));
    at = end;
  }
  return new Blob([...parts, file.slice(at)], { type: file.type });
}

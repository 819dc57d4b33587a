import type { Box } from '@/lib/media/formats/boxes';
import { ensure, type Range, viewOf } from '@/lib/media/formats/reader';

/** Bytes to overwrite: with `bytes` as far as they go, then with zeros. */
interface Edit {
  start: number;
  end: number;
  bytes?: Blob;
}

const zerosSize = 65_536;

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

  /** The file with the edits, made of slices of the original. */
  apply(file: Blob): Blob {
    const needed = this.#needed.toSorted(([a], [b]) => a - b);
    const zeros = new Blob([new Uint8Array(zerosSize)]);
    const parts: Blob[] = [];
    let [index, at] = [0, 0];
    for (const { start, end, bytes } of this.#edits.toSorted((a, b) => a.start - b.start)) {
      while (index < needed.length && needed[index]![1] <= start) index++;
      if (start < at || end > file.size || (needed[index]?.[0] ?? Infinity) < end) {
        this.isCertain = false;
        continue;
      }
      parts.push(file.slice(at, start), ...(bytes ? [bytes] : []));
      for (at = start + (bytes?.size ?? 0); at < end; at += zerosSize) parts.push(zeros.slice(0, end - at));
      at = end;
    }
    return new Blob([...parts, file.slice(at)], { type: file.type });
  }
}

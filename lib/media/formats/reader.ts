/** The file does not hold what its own structure promises. */
export class DamagedFile extends Error {}

export function ensure(condition: unknown): asserts condition {
  if (!condition) throw new DamagedFile();
}

/** Undefined for a part that does not hold what it promises. */
export function unlessDamaged<T>(reading: Promise<T>): Promise<T | undefined> {
  return reading.catch((error: unknown) => {
    if (error instanceof DamagedFile) return undefined;
    throw error;
  });
}

const windowSize = 256 * 1024;

/** Random access to a Blob through one small window, so that a file of any size costs the same memory. */
export class Reader {
  readonly blob: Blob;
  #start = 0;
  #window = new Uint8Array();

  constructor(blob: Blob) {
    this.blob = blob;
  }

  /** Up to `length` bytes: fewer at the end of the file. */
  async peek(offset: number, length: number): Promise<Uint8Array<ArrayBuffer>> {
    const end = Math.min(offset + length, this.blob.size);
    if (offset < this.#start || end > this.#start + this.#window.length) {
      const slice = this.blob.slice(offset, offset + Math.max(length, windowSize));
      this.#window = new Uint8Array(await slice.arrayBuffer());
      this.#start = offset;
    }
    return this.#window.subarray(offset - this.#start, end - this.#start);
  }

  /** Exactly `length` bytes. */
  async view(offset: number, length: number): Promise<DataView> {
    ensure(offset + length <= this.blob.size);
    return viewOf(await this.peek(offset, length));
  }

  async text(offset: number, length: number): Promise<string> {
    return latin1(await this.peek(offset, length));
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** One character for each byte. TextDecoder's "latin1" is Windows-1252, which moves some. */
export function latin1(bytes: Uint8Array): string {
  return bytes.reduce((text, byte) => text + String.fromCharCode(byte), '');
}

export type Range = [start: number, end: number];

/** Adds a range, joined to the last where they touch: a PNG can have thousands of chunks. */
export function addRange(ranges: Range[], start: number, end: number): void {
  const last = ranges.at(-1);
  if (last?.[1] === start) last[1] = end;
  else ranges.push([start, end]);
}

/** Slices point into the file; they copy nothing. */
export function slices(blob: Blob, ranges: Range[]): Blob[] {
  return ranges.map(([start, end]) => blob.slice(start, end));
}

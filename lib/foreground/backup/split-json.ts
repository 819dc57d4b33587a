import { fail } from '@/lib/strings/problem';

/** Far above what a post needs, and far below what would exhaust the stack or the memory. */
export const jsonLimits = {
  depth: 100,
  pieceLength: 64_000_000,
  pieceValues: 1_000_000,
  outlineLength: 2_000_000,
  outlineValues: 50_000,
};

/** An object, or the whole file, less the objects that were taken out of it. */
interface Piece {
  text: string;
  depth: number;
  values: number;
}

export interface Taker {
  /** Whether to take out the object that opens at this depth (the root is 0), under this key of the root. */
  wants(section: string, depth: number): boolean;
  /** Returns the JSON that stands in its place. */
  take(section: string, depth: number, json: string): Promise<string>;
}

/**
 * Takes objects out of JSON as it streams past, so that each is parsed and judged alone and a wrong file is given up
 * early. It follows strings and brackets only: the syntax is for whoever parses the pieces to check.
 */
export class JsonSplitter {
  readonly #taker: Taker;
  readonly #pieces: Piece[] = [{ text: '', depth: -1, values: 0 }];
  #depth = 0;
  #isInString = false;
  #isEscaped = false;
  #section = '';
  #taken = 0;

  constructor(taker: Taker) {
    this.#taker = taker;
  }

  /** What is left of the file so far. */
  get outline(): string {
    return this.#pieces[0]!.text;
  }

  async push(text: string): Promise<void> {
    let from = 0;
    const keepUpTo = (end: number): void => {
      this.#keep(text.slice(from, end));
      from = end;
    };
    for (let at = this.#next(text, 0); at < text.length; at = this.#next(text, at + 1)) {
      const mark = text[at]!;
      this.#count();
      if (mark === '"') continue;
      if (mark === '{' || mark === '[') {
        if (this.#depth === 1) {
          keepUpTo(at);
          this.#section = /"(\w+)"\s*:\s*$/.exec(this.outline.slice(-200))?.[1] ?? '';
        } else if (mark === '{' && this.#taker.wants(this.#section, this.#depth)) {
          keepUpTo(at);
          this.#pieces.push({ text: '', depth: this.#depth, values: 0 });
        }
        if (++this.#depth > jsonLimits.depth) fail('backup_too_deep');
      } else if (mark !== ',' && --this.#depth === this.#pieces.at(-1)!.depth && this.#depth > 0) {
        keepUpTo(at + 1);
        this.#taken++;
        this.#keep(await this.#taker.take(this.#section, this.#depth, this.#pieces.pop()!.text));
      }
    }
    keepUpTo(text.length);
  }

  /** The outline is small, but grows with each object that was taken out of it. */
  #count(): void {
    const limit = this.#pieces.length > 1 ? jsonLimits.pieceValues : jsonLimits.outlineValues + this.#taken;
    if (++this.#pieces.at(-1)!.values > limit) fail('backup_too_large');
  }

  #keep(text: string): void {
    const piece = this.#pieces.at(-1)!;
    // A slice of a string keeps the whole string alive, base64 and all, unless it is copied.
    piece.text += text.length < 4096 ? structuredClone(text) : text;
    const limit =
      this.#pieces.length > 1 ? jsonLimits.pieceLength : jsonLimits.outlineLength + this.#taken * 64;
    if (piece.text.length > limit) fail('backup_too_large');
  }

  /** The next bracket, comma or opening quote; the text's length if there is none. */
  #next(text: string, from: number): number {
    for (let at = from; at < text.length; at++) {
      if (this.#isEscaped) {
        this.#isEscaped = false;
        continue;
      }
      if (this.#isInString) {
        escapedText.lastIndex = at;
        escapedText.test(text);
        at = escapedText.lastIndex;
      }
      const pattern = this.#isInString ? inString : betweenStrings;
      pattern.lastIndex = at;
      if (!pattern.test(text)) break;
      at = pattern.lastIndex - 1;
      const wasInString = this.#isInString;
      if (text[at] === '"') this.#isInString = !wasInString;
      else this.#isEscaped = wasInString;
      if (!wasInString) return at;
    }
    return text.length;
  }
}

/** Passes many escapes at once: one call for each takes seconds over a long string. */
const escapedText = /(?:\\[^][^"\\]{0,64}){0,2000}/y;
const inString = /["\\]/g;
const betweenStrings = /["{}[\],]/g;

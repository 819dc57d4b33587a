import { lineEnd, lineStart, type Edit } from './text-edit';
import type { Range } from './markdown-tree';

/** A text with its selection. */
export interface Selected extends Range {
  text: string;
}

export interface Splice extends Range {
  insert: string;
  /** Put at an edge of the selection, it goes after that edge. */
  isClosing?: boolean;
}

/** Applies splices that do not overlap. The selection stays on the same words. */
export function spliced({ text, from, to }: Selected, splices: Splice[]): Selected {
  const sorted = splices.toSorted((a, b) => a.from - b.from || a.to - b.to);
  const parts = sorted.map(
    (splice, index) => text.slice(sorted[index - 1]?.to ?? 0, splice.from) + splice.insert,
  );
  const moved = (at: number): number =>
    sorted
      .filter((splice) => splice.from < at || (splice.to === at && !splice.isClosing))
      .reduce((sum, splice) => sum + splice.insert.length - (Math.min(splice.to, at) - splice.from), at);
  return { text: parts.join('') + text.slice(sorted.at(-1)?.to ?? 0), from: moved(from), to: moved(to) };
}

export const removal = ({ from, to }: Range): Splice => ({ from, to, insert: '' });

export function around({ from, to }: Range, open: string, close: string): Splice[] {
  return [
    { from, to: from, insert: open },
    { from: to, to, insert: close, isClosing: true },
  ];
}

/** Marks cannot begin or end at a space, and a double click often selects one. */
export function trimmed({ text, from, to }: Selected): Selected {
  while (from < to && /\s/.test(text[from]!)) from++;
  while (to > from && /\s/.test(text[to - 1]!)) to--;
  return { text, from, to };
}

/** The whole lines that a range touches. */
export function linesOf(text: string, { from, to }: Range): Range {
  return { from: lineStart(text, from), to: lineEnd(text, to > from && text[to - 1] === '\n' ? to - 1 : to) };
}

/** The blocks that a range touches. They parse the same on their own, and a long article would take too long. */
export function blocksOf(text: string, { from, to }: Range): Range {
  const fenceOrGap = /^ {0,3}(([`~])\2{2,})(?!.*`)[^]*?(?:\n {0,3}\1\2*[ \t]*$|(?![^]))|\n[ \t]*\n(?=\S)/gm;
  const starts = [...text.matchAll(fenceOrGap)].flatMap(({ 0: found, 1: fence, index }) =>
    fence ? [] : index + found.length,
  );
  return { from: starts.findLast((at) => at <= from) ?? 0, to: starts.find((at) => at > to) ?? text.length };
}

/** The smallest edit from one text to another, which is what Undo then takes back. */
export function editTo(before: string, { text, from: start, to: end }: Selected): Edit {
  const shorter = Math.min(before.length, text.length);
  let head = 0;
  while (head < shorter && before[head] === text[head]) head++;
  let tail = 0;
  while (head + tail < shorter && before.at(-1 - tail) === text.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, text: text.slice(head, text.length - tail), start, end };
}

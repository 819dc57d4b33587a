// Bold, italic and code. Whether marks work depends on what is beside them, so the parser judges each pair.
import { around, linesOf, removal, type Selected, type Splice, spliced, trimmed } from './format-text';
import {
  contains,
  descendantsOf,
  lettersOf,
  type Node,
  nodesOf,
  overlaps,
  piecesOf,
  type Range,
  spansOf,
} from './markdown-tree';

export type SpanType = 'strong' | 'emphasis' | 'codeText';

const marksOf: Record<SpanType, string[]> = {
  strong: ['**', '__'],
  emphasis: ['*', '_'],
  codeText: ['`', '``', '```', '````'],
};

const tagOf: Record<SpanType, string> = { strong: 'strong', emphasis: 'em', codeText: 'code' };

const hasWord = (text: string, { from, to }: Range): boolean => /[^\s\p{P}\p{S}]/u.test(text.slice(from, to));

/** Each letter with its formats. `added` is one more, for the letters in a range. */
function looksOf(text: string, added?: Range & { type: SpanType }): string {
  const letters = lettersOf(text, nodesOf(text)).map((letter) => {
    const types = spansOf(letter.leaf).map(({ type }) => type);
    if (added && contains(added, letter)) types.push(added.type);
    return `${text.slice(letter.from, letter.to)} ${[...new Set(types)].sort().join()}`;
  });
  return letters.join('\n');
}

/** Whether the marks give the range its format, and change nothing else in its lines. */
function works(text: string, lines: Range, range: Range, type: SpanType, marks: Splice[]): boolean {
  const before = text.slice(lines.from, lines.to);
  const local = <T extends Range>(part: T): T => ({
    ...part,
    from: part.from - lines.from,
    to: part.to - lines.from,
  });
  const after = spliced({ text: before, ...local(range) }, marks.map(local));
  if (type !== 'codeText') return looksOf(after.text) === looksOf(before, { ...local(range), type });
  const [from, to] = [after.from - marks[0]!.insert.length, after.to + marks[1]!.insert.length];
  return nodesOf(after.text).some((node) => node.type === type && node.from === from && node.to === to);
}

/** The range, then the range with more and more of the punctuation at its edges left out, or with stray marks taken in. */
function variantsOf(text: string, { from, to }: Range): Range[] {
  const lengthOf = (pattern: RegExp, start: number, end: number): number =>
    pattern.exec(text.slice(Math.max(0, start), end))![0].length;
  const steps = (most: number): number[] => [...new Set([0, 1, 2, 3, most])].filter((step) => step <= most);
  const starts = steps(lengthOf(/^[\s\p{P}\p{S}]*/u, from, to)).map((step) => from + step);
  const ends = steps(lengthOf(/[\s\p{P}\p{S}]*$/u, Math.max(from, to - 99), to)).map((step) => to - step);
  starts.push(from - lengthOf(/[\\*_`]*$/, from - 9, from));
  ends.push(to + lengthOf(/^[*_`]*/, to, to + 9));
  return [...new Set(starts)]
    .flatMap((start) => [...new Set(ends)].map((end) => ({ from: start, to: end })))
    .filter(
      (range) =>
        /^\S(.*\S)?$/s.test(text.slice(range.from, range.to)) &&
        text.slice(range.from, range.to).isWellFormed(),
    );
}

function marksFor(text: string, lines: Range, piece: Range, type: SpanType): Splice[] {
  for (const mark of marksOf[type]) {
    for (const range of variantsOf(text, piece)) {
      const pad = type === 'codeText' && /^`|`$/.test(text.slice(range.from, range.to)) ? ' ' : '';
      const marks = around(range, mark + pad, pad + mark);
      if (works(text, lines, range, type, marks)) return marks;
    }
  }
  return [];
}

/** Marks the pieces from the last to the first, so that each is judged beside the marks that are there by then. */
function marked(selected: Selected, range: Range, type: SpanType): Selected {
  const nodes = nodesOf(selected.text);
  const blocks = nodes.filter(
    (node) => /^(paragraph|.*Heading|tableRow)$/.test(node.type) && overlaps(node, range),
  );
  const markBlock = (before: Selected, block: Node): Selected => {
    const inner = [block, ...descendantsOf(block)];
    const markPiece = (sofar: Selected, piece: Range, isFinest = false): Selected => {
      const to = block.to + sofar.text.length - before.text.length;
      const lines = trimmed({ text: sofar.text, ...linesOf(sofar.text, { from: block.from, to }) });
      const marks = marksFor(sofar.text, lines, piece, type);
      if (marks.length > 0 || isFinest) return spliced(sofar, marks);
      const finest = piecesOf(selected.text, inner, piece, { splitsSpans: true });
      return finest.reduceRight<Selected>((next, part) => markPiece(next, part, true), sofar);
    };
    return piecesOf(selected.text, inner, range).reduceRight<Selected>(
      (next, piece) => markPiece(next, piece),
      before,
    );
  };
  return blocks.reduceRight(markBlock, selected);
}

function removalsOf(spans: Node[]): Splice[] {
  return spans.flatMap(({ children }) =>
    children.filter(({ type }) => /Sequence$|Padding$/.test(type)).map(removal),
  );
}

/** Where a range is after the splices. */
const follow = (text: string, range: Range, splices: Splice[]): Selected =>
  spliced({ ...range, text }, splices);

const hull = (ranges: Range[]): Range => ({
  from: ranges.reduce((least, { from }) => Math.min(least, from), Infinity),
  to: ranges.reduce((most, { to }) => Math.max(most, to), 0),
});

/** Spans of the same format that the selection touches become part of the new one. */
function turnOn(selected: Selected, spans: Node[], type: SpanType): Selected {
  const joined = spans.filter((span) => span.from <= selected.to && selected.from <= span.to);
  const removals = removalsOf(joined);
  return marked(
    spliced(selected, removals),
    follow(selected.text, hull([selected, ...joined]), removals),
    type,
  );
}

/** The words of a span that lie outside the selection keep their format. */
function turnOff(selected: Selected, spans: Node[], type: SpanType): Selected {
  const touched = spans.filter((span) => overlaps(span, selected));
  const removals = removalsOf(touched);
  const whole = follow(selected.text, hull([selected, ...touched]), removals);
  const bare = spliced(selected, removals);
  const rests = [
    { from: bare.to, to: whole.to },
    { from: whole.from, to: bare.from },
  ];
  return rests.reduce<Selected>((sofar, rest) => {
    if (!hasWord(bare.text, rest)) return sofar;
    // Marks that meet the selection stay outside it.
    const { text } = marked(sofar, rest, type);
    const shift = rest.to === bare.from ? text.length - sofar.text.length : 0;
    return { text, from: sofar.from + shift, to: sofar.to + shift };
  }, bare);
}

/** With no selection, the key begins a span or steps out of one, so that Ctrl+B, words, Ctrl+B works as in any editor. */
function atCursor(selected: Selected, type: SpanType): Selected {
  const { text, from: at } = selected;
  const mark = marksOf[type][0]!;
  const lines = linesOf(text, selected);
  const [before, after] = [text.slice(lines.from, at), text.slice(at, lines.to)];
  // One star of a pair belongs to bold, not to italic.
  const isMark = (side: string): boolean => type !== 'emphasis' || /^\**/.exec(side)![0].length % 2 === 1;
  const opened = before.lastIndexOf(mark) + mark.length;
  const isClosedHere = after.startsWith(mark) && isMark(after) && opened >= mark.length;
  const words = trimmed({ text, from: lines.from + opened, to: at });
  const opening = { from: lines.from + opened - mark.length, to: lines.from + opened };
  const marks = [opening, { from: at, to: at + mark.length }].map(removal);
  if (isClosedHere && opening.to === at) return spliced(selected, marks);

  const nodes = /[*_`]/.test(before + after) ? nodesOf(text) : [];
  // A new pair would run into the marks of a span that it touches.
  const touched = nodes.find((node) => node.type === type && (node.from === at || node.to === at));
  if (touched) {
    const inside = touched.to === at ? touched.children.at(-1)!.from : touched.children[0]!.to;
    return { text, from: inside, to: inside };
  }
  const span = nodes.find((node) => node.type === type && node.from < at && at < node.to);
  if (span) {
    const isAtEnd = /^[*_`]*$/.test(text.slice(at, span.to));
    const end = Math.min(at + mark.length, span.to);
    return isAtEnd ? { text, from: end, to: end } : spliced(selected, removalsOf([span]));
  }
  // Marks with a space inside them are no span yet. They close in on the words.
  const isLoose = isClosedHere && !nodes.some((node) => node.type === type && overlaps(node, opening));
  if (!isLoose) return spliced(selected, around(selected, mark, mark));
  const closed = marked(spliced(selected, marks), follow(text, words, marks), type);
  const end = closed.text.length - (text.length - at - mark.length);
  return { text: closed.text, from: end, to: end };
}

export function toggleSpan(selection: Selected, type: SpanType): Selected {
  const selected = trimmed(selection);
  if (selected.from === selected.to) return atCursor(selected, type);
  const { text, from, to } = selected;
  const [open, close] = [`<${tagOf[type]}>`, `</${tagOf[type]}>`];
  if (text.endsWith(open, from) && text.startsWith(close, to))
    return spliced(
      selected,
      [
        { from: from - open.length, to: from },
        { from: to, to: to + close.length },
      ].map(removal),
    );
  const nodes = nodesOf(text);
  const spans = nodes.filter((node) => node.type === type);
  const letters = lettersOf(text, nodes, selected);
  if (letters.length === 0) return selected;
  // Punctuation may have been left out, so only the words tell whether the format is on.
  const words = letters.filter((letter) => hasWord(text, letter));
  const isOn = (words.length > 0 ? words : letters).every(({ leaf }) =>
    spansOf(leaf).some((span) => span.type === type),
  );
  const whole = { text, ...hull([selected, ...letters]) };
  if (isOn) return turnOff(whole, spans, type);
  const changed = turnOn(whole, spans, type);
  if (changed.text !== text) return changed;
  if (spans.some((span) => overlaps(span, whole))) return turnOff(whole, spans, type);
  // Markdown has no way to mark only the comma of "a,b".
  return piecesOf(text, nodes, whole).length === 1 ? spliced(whole, around(whole, open, close)) : selected;
}

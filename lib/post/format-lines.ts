// Headings, lists, quotes and code blocks: the formats of whole lines.
import { around, linesOf, removal, type Selected, type Splice, spliced } from './format-text';
import { contains, type Node, nodesOf, overlaps, type Range } from './markdown-tree';

export interface LineFormat {
  /** The marks of the blocks around it, which its own goes after. */
  within: RegExp;
  own: RegExp;
  /** Marks that it takes the place of. */
  rivals?: RegExp;
  mark: (index: number) => string;
  /** It can hold any block, and runs through blank lines. */
  isContainer?: boolean;
}

const isVerbatim = ({ type }: Node): boolean =>
  /^(codeFenced|htmlFlow|table|thematicBreak|setextHeadingLine)$/.test(type);

function withBlocks(lines: Range, blocks: Node[]): Range {
  return {
    from: Math.min(lines.from, blocks[0]?.from ?? Infinity),
    to: Math.max(lines.to, blocks.at(-1)?.to ?? 0),
  };
}

export function toggleLines(selected: Selected, format: LineFormat): Selected {
  const { text } = selected;
  const { within, own, rivals = own, mark, isContainer } = format;
  const touched = linesOf(text, selected);
  const verbatim = nodesOf(text).filter((node) => isVerbatim(node) && overlaps(node, touched));
  const range = isContainer ? linesOf(text, withBlocks(touched, verbatim)) : touched;
  const all = [...text.slice(range.from, range.to).matchAll(/(?<=^|\n)[^\n]*/g)].map(({ 0: line, index }) => {
    const outer = within.exec(line)![0].length;
    return {
      from: range.from + index + outer,
      to: range.from + index + line.length,
      rest: line.slice(outer),
    };
  });
  const lines = isContainer
    ? all
    : all.filter(
        (line) => (all.length === 1 || line.rest.trim()) && !verbatim.some((block) => overlaps(block, line)),
      );
  const isOn = lines.every(({ rest }) => own.test(rest));
  const splices = lines.map(({ from, rest }, index): Splice => {
    const old = (isOn ? own : rivals).exec(rest)?.[0] ?? '';
    return { from, to: from + old.length, insert: isOn ? '' : mark(index) };
  });
  if (selected.from === selected.to) return spliced(selected, splices);
  return { ...spliced({ text, ...range }, splices), from: range.from };
}

/** Undefined when the selection is within a line, and outside any code block. */
export function toggleFence(selected: Selected): Selected | undefined {
  const { text } = selected;
  const lines = linesOf(text, selected);
  const blocks = nodesOf(text).filter(
    (node) => node.type === 'codeFenced' && node.from <= lines.to && lines.from <= node.to,
  );
  const holder = blocks.find((block) => contains(linesOf(text, block), selected));
  if (holder) {
    const [open, close] = holder.children
      .filter(({ type }) => type === 'codeFencedFence')
      .map((fence) => linesOf(text, fence));
    const first = { from: open!.from, to: Math.min(open!.to + 1, text.length) };
    return spliced(
      selected,
      [first, ...(close ? [{ from: Math.max(close.from - 1, first.to), to: close.to }] : [])].map(removal),
    );
  }
  if (blocks.length === 0 && !text.slice(selected.from, selected.to).trim().includes('\n')) return undefined;
  const range = linesOf(text, withBlocks(lines, blocks));
  const inside = text.slice(range.from, range.to).match(/`{3,}/g) ?? [];
  const fence = '`'.repeat(Math.max(2, ...inside.map(({ length }) => length)) + 1);
  return spliced({ text, ...range }, around(range, `${fence}\n`, `\n${fence}`));
}

import { markdownEvents } from './markdown';

export interface Range {
  from: number;
  to: number;
}

/** A token of a Markdown text, with micromark's name for its type. */
export interface Node extends Range {
  type: string;
  children: Node[];
  parent?: Node;
}

/** Every token, each before those inside it. */
export function nodesOf(markdown: string): Node[] {
  const nodes: Node[] = [];
  let parent: Node | undefined;
  for (const [kind, { type, start, end }] of markdownEvents(markdown)) {
    if (kind === 'exit') parent = parent!.parent;
    else {
      const node: Node = { type, from: start.offset, to: end.offset, children: [], parent };
      parent?.children.push(node);
      nodes.push(node);
      parent = node;
    }
  }
  return nodes;
}

export function descendantsOf({ children }: Node): Node[] {
  return children.flatMap((child) => [child, ...descendantsOf(child)]);
}

function ancestorsOf({ parent }: Node): Node[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

export const overlaps = (a: Range, b: Range): boolean => a.from < b.to && b.from < a.to;
export const contains = (outer: Range, inner: Range): boolean =>
  outer.from <= inner.from && inner.to <= outer.to;

const textBlock = /^(paragraph|atxHeadingText|setextHeadingText|tableContent)$/;
const container = /^(strong|emphasis|strikethrough|link)$/;
const containerText = /^(strongText|emphasisText|strikethroughText|label|labelText)$/;
/** Read as one: a mark inside it would break it. */
const unit = /^(codeText|autolink|literalAutolink|image|characterEscape|characterReference|gfmFootnoteCall)$/;

/** The pieces of text that a reader sees, in a block or in a span. */
function leavesOf(node: Node): Node[] {
  return node.children.flatMap((child) => {
    if (child.type === 'data' || unit.test(child.type)) return child;
    return container.test(child.type) || containerText.test(child.type) ? leavesOf(child) : [];
  });
}

export interface Letter extends Range {
  leaf: Node;
}

/** Each character that a reader sees and that is no space. A unit, such as an address, counts as one. */
export function lettersOf(
  markdown: string,
  nodes: Node[],
  range: Range = { from: 0, to: Infinity },
): Letter[] {
  const letters = (leaf: Node): Letter[] =>
    leaf.type === 'data'
      ? [...markdown.slice(leaf.from, leaf.to).matchAll(/\S[\p{M}\u200d]*/gu)].map(({ 0: found, index }) => ({
          from: leaf.from + index,
          to: leaf.from + index + found.length,
          leaf,
        }))
      : [{ from: leaf.from, to: leaf.to, leaf }];
  return nodes
    .filter((node) => textBlock.test(node.type) && overlaps(node, range))
    .flatMap(leavesOf)
    .flatMap(letters)
    .filter((letter) => overlaps(letter, range));
}

/** The spans that a piece of text is in, the innermost first. Code is its own. */
export function spansOf(leaf: Node): Node[] {
  return [leaf, ...ancestorsOf(leaf)].filter(({ type }) => container.test(type) || type === 'codeText');
}

/** The parts of a range that can each take one pair of marks: none crosses the edge of a block or of a span. */
export function piecesOf(
  markdown: string,
  nodes: Node[],
  range: Range,
  { splitsSpans = false } = {},
): Range[] {
  const pieces: (Range & { home: Node })[] = [];
  for (const letter of lettersOf(markdown, nodes, range)) {
    const covered = spansOf(letter.leaf).findLast((span) => !splitsSpans && contains(range, span));
    const { from, to } = covered ?? letter;
    const home = (covered ?? letter.leaf).parent!;
    const last = pieces.at(-1);
    if (last?.home === home) last.to = to;
    else pieces.push({ from, to, home });
  }
  return pieces;
}

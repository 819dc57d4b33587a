import { linkDestination } from './escape';
import { removal, type Selected, spliced, trimmed } from './format-text';
import {
  contains,
  type Node,
  nodesOf,
  overlaps,
  piecesOf,
  type Range,
  spansOf,
  lettersOf,
} from './markdown-tree';

function isLabel(words: string): boolean {
  const link = `[${words}]()`;
  return nodesOf(link).some(({ type, from, to }) => type === 'link' && from === 0 && to === link.length);
}

const escaped = (words: string): string =>
  words.replace(/\\.|[[\]]|\\$/gs, (found) => found.padStart(2, '\\'));

/** Links a piece, and leaves the cursor at the end of the address. */
function linked(text: string, { from, to }: Range, url: string): Selected {
  const words = text.slice(from, to);
  // After these, the bracket would begin a picture or be no bracket.
  const isHazard = /(?<!\\)(\\\\)*[!\\]$/.test(text.slice(Math.max(0, from - 9), from));
  const start = isHazard ? `${text.slice(0, from - 1)}\\${text[from - 1]}` : text.slice(0, from);
  const link = `${start}[${isLabel(words) ? words : escaped(words)}](${url}`;
  return { text: `${link})${text.slice(to)}`, from: link.length, to: link.length };
}

function unlinked(text: string, link: Node): Selected {
  const label = link.children[0]!;
  const written = text.slice(label.from + 1, label.to - 1);
  const bare = written.replace(/\\([[\]]|\\$)/g, '$1');
  const words = isLabel(bare) ? written : bare;
  const start = text.slice(0, link.from).replace(/\\([!\\])$/, '$1');
  return { text: start + words + text.slice(link.to), from: start.length, to: start.length + words.length };
}

function linkAt(nodes: Node[], range: Range): Node | undefined {
  return nodes.find((node) => node.type === 'link' && overlaps(node, range));
}

/** Makes the selection a link, with the cursor where the missing half goes. A link has one paragraph: the first. */
export function toggleLink(selection: Selected): Selected {
  const selected = trimmed(selection);
  const { text, from, to } = selected;
  const nodes = nodesOf(text);
  const link = linkAt(nodes, selected);
  if (link) {
    // An address with no words yet is all that there is to keep.
    const hasWords = link.children[0]!.to - link.from > 2;
    const inner = { from: link.from + 3, to: link.to - 1 };
    const marks = [removal({ from: link.from, to: inner.from }), removal({ from: inner.to, to: link.to })];
    return hasWords ? unlinked(text, link) : spliced({ text, ...inner }, marks);
  }
  const [piece] = from === to ? [selected] : piecesOf(text, nodes, selected);
  if (!piece) return selected;
  const words = text.slice(piece.from, piece.to);
  if (words && !/^https?:\/\/[^\s()]+(\([^\s()]*\))?$/.test(words)) return linked(text, piece, '');
  const empty = linked(
    text.slice(0, piece.from) + text.slice(piece.to),
    { from: piece.from, to: piece.from },
    words,
  );
  const cursor = empty.from - words.length - 2;
  return { text: empty.text, from: cursor, to: cursor };
}

/** Pasting an address over words makes them a link to it. Undefined where it should replace them. */
export function linkTo(selection: Selected, url: string): Selected | undefined {
  const selected = trimmed(selection);
  const { text, from, to } = selected;
  const nodes = nodesOf(text);
  const isInCode = lettersOf(text, nodes, selected).some(({ leaf }) =>
    spansOf(leaf).some((span) => span.type === 'codeText' && contains(span, selected)),
  );
  const isWords = !/\n|https?:\/\//.test(text.slice(from, to)) && !linkAt(nodes, selected) && !isInCode;
  const pieces = isWords ? piecesOf(text, nodes, selected) : [];
  const done = pieces.reduceRight((sofar, piece) => linked(sofar, piece, linkDestination(url)).text, text);
  const end = done.length - (text.length - (pieces.at(-1)?.to ?? 0));
  return pieces.length > 0 ? { text: done, from: end, to: end } : undefined;
}

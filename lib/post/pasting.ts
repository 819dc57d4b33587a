import { blocksOf } from './format-text';
import { nodesOf } from './markdown-tree';
import { type Edit, lineEnd, lineStart } from './text-edit';

const literal = /^(codeFenced|codeIndented|codeText|resource|autolink|definition|htmlText|htmlFlow)$/;

/** Whether what is put at `at` is not read as Markdown: in code, an address or HTML, also one that is still open. */
export function isLiteralAt(text: string, at: number): boolean {
  // A letter stands in for it, so that an empty line or an empty pair of marks counts too.
  const filled = `${text.slice(0, at)}x${text.slice(at)}`;
  const { from, to } = blocksOf(filled, { from: at, to: at });
  const place = at - from;
  const nodes = nodesOf(filled.slice(from, to));
  if (nodes.some((node) => literal.test(node.type) && node.from <= place && place < node.to)) return true;
  const open = text.slice(lineStart(text, at), at).replace(/\\.|(`+).*?[^`]\1(?!`)/g, '');
  return /`|\]\([^\s)]*$/.test(open);
}

const blockStart = /^(#{1,6} |[->] |\d+\. |```|\||---)/;
const blockEnd = /(^|\n) *(#{1,6} |[->] |\d+\. |```|\||---).*$/;

/** Fits Markdown in at a selection. Its blocks get lines of their own, within the list item or blockquote there. */
export function placeMarkdown(markdown: string, text: string, from: number, to: number): Edit {
  const before = text.slice(lineStart(text, from), from);
  const after = text.slice(to, lineEnd(text, to));
  const [marks, quotes, marker] = /^((?: *> ?)*)( *(?:[-*+]|\d+[.)]) | *)/.exec(before)!;
  const isInLine = before !== marks;
  const isItem = !!marker!.trim();
  // A single heading or item that lands in a line is only its words.
  const isWords = !markdown.includes('\n') && (isInLine || !!after.trim());
  // A list that lands on a new item goes on with the list.
  const joinsList = isItem && !isInLine && /^(-|\d+\.) /.test(markdown);
  let pasted = isWords || joinsList ? markdown.replace(/^(#{1,6}|[->]|\d+\.) /, '') : markdown;
  if (!joinsList && blockStart.test(pasted)) {
    const above = text.slice(0, from - before.length);
    const isUnderText =
      !isItem && /[^\s>]/.test(above.slice(lineStart(above, Math.max(above.length - 1, 0))));
    pasted = (isInLine ? '\n\n' : isUnderText ? '\n' : '') + pasted;
  }
  if (!joinsList && blockEnd.test(pasted)) {
    const isAboveText = /^\n[ >]*[^\s>]/.test(text.slice(to + after.length));
    pasted += after.trim() ? '\n\n' : isAboveText ? '\n' : '';
  }
  const indent = quotes + (joinsList ? /^ */.exec(marker!)![0] : ' '.repeat(marker!.length));
  const fitted = pasted.replace(/\n(?=(\n?))/g, (_, isBlank) => `\n${isBlank ? indent.trimEnd() : indent}`);
  return { from, to, text: fitted, start: from + fitted.length, end: from + fitted.length };
}

// Rendering is linear in the number of blocks, but quadratic within a paragraph and in the depth of nesting.

const mostParagraphPieces = 10_000;
const deepNesting = /^(?: {0,4}(?:>|[-*+][ \t]|\d{1,9}[.)][ \t])){101}/m;
const fencedCode = /^ {0,3}(`{3,}(?=[^`\n]*$)|~{3,})[\s\S]*?(?:^ {0,3}\1|(?![\s\S]))/gm;
/** A blank line, or the start of a list item, a heading or a table's row. */
const blockStart = /\n[ \t>]*(?:(?=\r?\n)|[-*+#] |\d{1,9}[.)] |\|)/;

/** Whether a text certainly renders as paragraphs and nothing else, without so much as a link. */
export function isBareText(markdown: string): boolean {
  return !/[*_`[<>#~|\\&@]|www\.|:\/|^[ \t]*([-+=:]|\d+[.)])|^( {4}| *\t)| {2}$/im.test(markdown);
}

/** Whether rendering would hold up the background. Tells in linear time. */
export function isTooDense(markdown: string): boolean {
  if (isBareText(markdown)) return false;
  const text = markdown.replace(fencedCode, '\n');
  const isTooLong = (paragraph: string): boolean =>
    paragraph.split(/\s+|[*_~[\]`<]/, mostParagraphPieces + 1).length > mostParagraphPieces;
  return deepNesting.test(text) || text.split(blockStart).some(isTooLong);
}

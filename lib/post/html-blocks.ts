const voidTags = ['br', 'hr', 'img', 'input'];

/**
 * The top-level elements of tidy HTML, which is what Markdown becomes. Undefined for any other, which needs a parser.
 * Parsing a long article takes a whole frame, and this a tenth of one.
 */
export function tidyBlocks(html: string): string[] | undefined {
  const blocks: string[] = [];
  const open: string[] = [];
  let start = 0;
  for (const { 0: tag, 1: slash, 2: name, index } of html.matchAll(
    /<(?:(\/?)([a-z][a-z\d]*)(?:\s[^<>]*)?>)?/g,
  )) {
    if (!name || (open.length === 0 && html.slice(start, index).trim())) return undefined;
    if (slash && open.pop() !== name) return undefined;
    if (!slash && !voidTags.includes(name)) open.push(name);
    if (open.length > 0) continue;
    blocks.push(html.slice(start, index + tag.length).trimStart());
    start = index + tag.length;
  }
  return html.slice(start).trim() ? undefined : blocks;
}

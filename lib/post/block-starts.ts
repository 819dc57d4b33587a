import { lineStart } from './text-edit';

/**
 * Where in a Markdown text each rendered block begins, found by its first words, since parsing a long text again
 * would take too long. Undefined for a block with no words, or whose words are written differently.
 */
export function blockStarts(markdown: string, blockTexts: string[]): (number | undefined)[] {
  let from = 0;
  return blockTexts.map((text) => {
    const words = text
      .slice(0, 200)
      .match(/[\p{L}\p{N}]{1,20}/gu)
      ?.slice(0, 3);
    if (!words) return undefined;
    // Between two words there may be marks, or a link's address.
    const pattern = new RegExp(words.join('(?:\\]\\(\\S*\\)|<[^<>]*>|[^\\p{L}\\p{N}]){0,40}'), 'u');
    const at = markdown.slice(from, from + 20_000).search(pattern);
    const start = at < 0 ? undefined : lineStart(markdown, from + at);
    // The block is written with at least its letters, so the next one cannot begin sooner.
    if (at >= 0) from += at + text.replace(/[^\p{L}\p{N}]/gu, '').length;
    return start;
  });
}

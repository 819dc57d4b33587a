import { micromark, parse, postprocess, preprocess } from 'micromark';
import { cjkFriendlyExtension } from 'micromark-extension-cjk-friendly';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import type { Event } from 'micromark-util-types';
import { markWordBrackets } from './angle-brackets';
import { withCjkBareLinks } from './bare-links';
import { isBareText } from './markdown-limits';
import './micromark-edits';

const extensions = [withCjkBareLinks(gfm()), cjkFriendlyExtension()];

/** Rare punctuation that the text does not have, to stand for `<` while it is parsed. */
function standIn(markdown: string): string {
  return Array.from('⸂⸄⸉⸌⸜⸠⸢⸤⸦⸨').find((mark) => !markdown.includes(mark)) ?? '⸂';
}

/**
 * The HTML that is published. Raw HTML is the author's own and is kept, so sanitize before showing it.
 */
export function renderMarkdown(markdown: string): string {
  // Looking for bare links is what makes a long paragraph slow.
  if (isBareText(markdown)) return micromark(markdown).trim();
  const mark = standIn(markdown);
  const html = micromark(markWordBrackets(markdown, mark), {
    allowDangerousHtml: true,
    // Lets `attachment:` images through to the preview.
    allowDangerousProtocol: true,
    extensions,
    htmlExtensions: [gfmHtml()],
  });
  // GFM disarms a few tags by their first bracket alone. Of those, an embedded player is meant as written.
  return html
    .replace(/&lt;(?=\/?iframe\b[^<>]*>)/gi, '<')
    .replaceAll(mark, '&lt;')
    .trim();
}

/** How `renderMarkdown` reads a text: the start and the end of each token, in order. */
export function markdownEvents(markdown: string): Event[] {
  // The parser would skip a byte-order mark without counting it.
  const text = markWordBrackets(markdown, standIn(markdown)).replace(/^\ufeff/, ' ');
  return postprocess(
    parse({ extensions })
      .document()
      .write(preprocess()(text, undefined, true)),
  );
}

/** Whether rendering does more than make paragraphs and link bare URLs. */
export function hasFormatting(markdown: string): boolean {
  if (isBareText(markdown)) return false;
  // A long text mostly shows it in its first blocks.
  const cut = markdown.indexOf('\n\n', 5000);
  if (cut > 0 && !markdown.includes('<') && hasFormatting(markdown.slice(0, cut))) return true;
  const plain = /^(content|paragraph|data|lineEnding|linePrefix|lineSuffix|literalAutolink)/;
  // A backslash before most punctuation is more likely part of a path or a face than an escape.
  const isPlain = ([, { type, start }]: Event): boolean =>
    plain.test(type) ||
    (/^(characterEscape|escapeMarker)/.test(type) &&
      !/\\[*_`[\]#>~<]/.test(markdown.slice(start.offset, start.offset + 2)));
  return !markdownEvents(markdown).every(isPlain);
}

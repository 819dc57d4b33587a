import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';

/**
 * The HTML that is published. Raw HTML is the author's own and is kept, so sanitize before showing it.
 */
export function renderMarkdown(markdown: string): string {
  const html = micromark(markdown, {
    allowDangerousHtml: true,
    // Lets `attachment:` images through to the preview.
    allowDangerousProtocol: true,
    extensions: [gfm()],
    htmlExtensions: [gfmHtml()],
  });
  // GFM disarms a few tags by their first bracket alone. Of those, an embedded player is meant as written.
  return html.replace(/&lt;(?=\/?iframe\b[^<>]*>)/gi, '<').trim();
}

/** Whether rendering does more than make paragraphs and link bare URLs. */
export function hasFormatting(markdown: string): boolean {
  if (/\\[*_`[\]#>~<]/.test(markdown)) return true;
  // Raw HTML is escaped here: "a <b> tag" in a plain note is text.
  const html = micromark(markdown, { extensions: [gfm()], htmlExtensions: [gfmHtml()] });
  const isLinkedByHand = /\]\(|\]:|<https?:/.test(markdown);
  return (isLinkedByHand ? /<(?!\/?p>)/ : /<(?!\/?p>|a |\/a>)/).test(html);
}

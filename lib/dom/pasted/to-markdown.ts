import { webUrl } from '@/lib/post/url';
import { formulas } from '@/lib/dom/formulas';
import { elementToMarkdown } from '@/lib/dom/html-to-markdown';
import { isReferenceMark } from '@/lib/dom/marks';
import { isOutOfSight, wordless } from '@/lib/dom/rendering';
import { isAllCode, markUpStyles, textsOf } from './styles';
import { mendDocument } from './word-processors';

const formatted = `a[href], b, strong, i, em, s, del, code, pre, sup, sub, img, hr, li, th, td ~ td, blockquote, h1, h2, h3, h4, h5, h6, ${formulas}`;

function dropUnseen(root: Element): void {
  for (const element of root.querySelectorAll<HTMLElement>('*')) {
    if (element.closest(formulas)) continue;
    const isPixel = element.matches('img:is([width="0"], [width="1"])');
    const isExtra = element.matches(`${wordless}, br.Apple-interchange-newline`) || isReferenceMark(element);
    // Chromium writes what the page's style sheet said into each element.
    const isUnseen =
      isOutOfSight(element) || (element.hasAttribute('style') && isOutOfSight(element, element.style));
    if (isPixel || isExtra || isUnseen) element.remove();
  }
}

/** An address that leads nowhere from the user's site leaves its words: a file, or a place in the document. */
function keepWebAddresses(root: Element): void {
  for (const link of root.querySelectorAll('a')) {
    const url = URL.parse(link.getAttribute('href') ?? '');
    const isDetour = url?.host === 'www.google.com' && url.pathname === '/url';
    if (url && /^(https?|mailto):$/.test(url.protocol))
      link.href = (isDetour && url.searchParams.get('q')) || url.href;
    else link.replaceWith(...link.childNodes);
  }
  for (const image of root.querySelectorAll('img')) {
    const isEmoji = /^\p{Extended_Pictographic}[^\p{L}]*$/u.test(image.alt);
    if (isEmoji || !webUrl(image.getAttribute('src'))) image.replaceWith(image.alt);
  }
}

/** Word processors make space with empty paragraphs and no-break spaces, and browsers put the latter beside each mark. */
function dropSpacing(root: Element): void {
  for (const text of textsOf(root))
    if (!text.parentElement!.closest('pre'))
      text.data = text.data.replace(/(?<!\S)\u00a0|\u00a0(?!\S)/g, ' ');
  for (const gap of root.querySelectorAll(':is(p, ul, ol, pre, h1, h2, h3, h4, h5, h6) + br')) {
    if (gap.closest('pre')) continue;
    while (gap.nextSibling?.nodeName === 'BR') gap.nextSibling.remove();
    if (!gap.previousSibling?.nodeValue?.trim()) gap.remove();
  }
  for (const block of root.querySelectorAll(':is(p, div):not(pre *)'))
    if (!block.textContent.trim() && !block.querySelector('img, hr')) block.replaceChildren();
}

/** The Markdown for the clipboard's HTML. Undefined where its plain text is the better: code, or no formatting at all. */
export function pastedMarkdown(html: string): string | undefined {
  const { body } = new DOMParser().parseFromString(html, 'text/html');
  // The plain text has a footnote's mark in it.
  const hasRaisedText = !!body.querySelector('sup');
  dropUnseen(body);
  mendDocument(body);
  const isAllInCodeFace = isAllCode(body);
  // Some sites set all their text in such a face, but no editor makes a paragraph with a link or a heading.
  if (isAllInCodeFace && !body.querySelector(':is(p a[href], p em, p strong, h1, h2, h3, h4):not(pre *)'))
    return undefined;
  keepWebAddresses(body);
  markUpStyles(body, !isAllInCodeFace);
  dropSpacing(body);
  const paragraphs = [...body.querySelectorAll('p')].filter(({ textContent }) => textContent);
  if (paragraphs.length < 2 && !hasRaisedText && !body.querySelector(formatted)) return undefined;
  return elementToMarkdown(body) || undefined;
}

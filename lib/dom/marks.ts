import { oneLine } from '@/lib/post/text';

const noteMarks =
  '[role~="doc-noteref"], [role~="doc-backlink"], [data-footnote-ref], [data-footnote-backref], [rel~="footnote"], ' +
  '.footnote-ref, .footnote-reference, .footnote-anchor, .footnote-backref, .footnoteRef, a.footnote, .reversefootnote, ' +
  'sup.reference, sup.footnote, .ltx_note, .sidenote, .sidenote-number, .marginnote, .margin-toggle, .mw-editsection';

/** What a page adds to its text to find one's way by: a footnote's mark, a margin note, a heading's permalink. */
export function isReferenceMark(element: Element): boolean {
  if (!element.hasAttributes() && element.localName !== 'sup') return false;
  if (element.matches(noteMarks)) return !element.matches('div, aside, p');
  if (!element.matches('sup, a')) return false;
  const text = oneLine(element.textContent);
  const link = element.matches('a') ? element : element.querySelector('a');
  const href = link?.getAttribute('href') ?? '';
  if (link === element && href.includes('#') && /^[¶§#🔗↩]\ufe0e?$/u.test(text)) return true;
  // Word processors and older blogs leave the mark on the line.
  const isOnLine =
    /^\[\d{1,3}\]$/.test(text) ||
    (/^\d{1,3}$/.test(text) && !/\s$/.test(element.previousSibling?.textContent ?? ''));
  if (link === element && isOnLine && /#[\w-]{0,20}?(fn|ftn|edn|note|f\d)/i.test(href)) return true;
  const raised = element.matches('sup') ? element : element.querySelector('sup');
  if (!raised || oneLine(raised.textContent) !== text) return false;
  if (/^(\[[^\]]{1,30}\][ ,:\d–-]*)+$/.test(text)) return true;
  // A linked power leads to another page, and a note to a place in this one.
  const isToNote =
    href.includes('#') && (href.startsWith('#') || /note|fn|ref|bib|cit/i.test(href.split('#')[1]!));
  return isToNote && /^[(]?([\d\s,;–-]+|[a-z]|[ivx]+|[*†‡§]+\d*|\p{L}+\.? ?\d+)[)]?$/u.test(text);
}

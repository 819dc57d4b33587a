import { mf2 } from 'microformats-parser';
import type { Mf2 } from '@/lib/post/mf2';
import { inertDocument, type Page } from './source';

/** Listed by name because CSS frameworks use classes such as `h-full`, which would hide the properties inside. */
export const rootClasses = [
  ...['entry', 'event', 'feed', 'cite', 'card', 'adr', 'geo', 'item', 'product', 'review', 'recipe'].map(
    (name) => `h-${name}`,
  ),
  'hentry',
  'vevent',
  'hfeed',
  'vcard',
];

/** Mends what real pages have and the parser throws on or misreads. */
function mend(element: Element, base: string): void {
  // The include pattern can form a loop.
  const isKept = (name: string): boolean =>
    name !== 'include' && (!name.startsWith('h-') || rootClasses.includes(name));
  if (element.hasAttribute('class'))
    element.setAttribute('class', [...element.classList].filter(isKept).join(' '));
  for (const name of ['itemref', 'headers']) element.removeAttribute(name);
  for (const name of ['href', 'src', 'data']) {
    const value = element.getAttribute(name);
    if (value === null) continue;
    const url = URL.parse(value, base);
    element.setAttribute(name, url?.href.includes('://') ? url.href : '#');
  }
  // The parser takes an empty alt for a missing one, and puts the image's address into the text.
  if (element.localName === 'img' && element.getAttribute('alt') === '') element.setAttribute('alt', ' ');
}

const keptBlocks = 200;
const properties = [
  ...['p', 'u', 'dt', 'h'].map((prefix) => `[class^="${prefix}-"], [class*=" ${prefix}-"]`),
  '.vcard, .published, .updated, [rel~="tag"], [rel~="bookmark"]',
].join();

/** Only the opening of a long text is shown, and the parser takes fifty times its size in memory. */
function abridge(text: Element): void {
  for (const block of [...text.querySelectorAll('p, li, tr, pre, figure')].slice(keptBlocks)) {
    if (!block.matches(properties) && !block.querySelector(properties)) block.remove();
  }
}

/** Parses one microformat rather than the page, so the cost does not grow with the feed around it. */
export function parseItem(
  root: Element,
  { base }: Page,
  children: Iterable<Node> = root.childNodes,
): Mf2 | undefined {
  const inert = inertDocument();
  // As markup, a <body>, <tr> or <p> would not survive being parsed on its own.
  const copy = inert.createElement(/^(a|area|abbr|img)$/.test(root.localName) ? root.localName : 'div');
  for (const name of ['class', 'href', 'title', 'alt']) {
    if (root.hasAttribute(name)) copy.setAttribute(name, root.getAttribute(name)!);
  }
  for (const child of children) copy.append(inert.importNode(child, true));
  for (const node of copy.querySelectorAll('base, script, style, template, noscript')) node.remove();
  copy.querySelectorAll('.e-content, .entry-content').forEach(abridge);
  for (const element of [copy, ...copy.querySelectorAll('*')]) mend(element, base);
  for (const block of copy.querySelectorAll('div, li, br, h1, h2, h3, h4, td, blockquote')) block.after(' ');
  for (const cell of copy.querySelectorAll(':scope > td, :scope > th')) {
    const block = Object.assign(inert.createElement('div'), { className: cell.className });
    block.append(...cell.childNodes);
    cell.replaceWith(block);
  }
  try {
    return mf2(copy.outerHTML, { baseUrl: base, experimental: { textContent: true } }).items[0] as
      | Mf2
      | undefined;
  } catch {
    return undefined;
  }
}

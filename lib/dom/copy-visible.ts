import { inertDocument } from './source';

export const blocks =
  'p, div, li, dt, dd, td, th, tr, pre, blockquote, figcaption, section, article, header, footer, main, h1, h2, h3, h4, h5, h6, body';
const unquotable =
  'script, style, noscript, template, button, select, textarea, input, svg, iframe, audio, video, rt';
const keptAttributes = ['href', 'class', 'start'];

const styleOf = (element: Element): CSSStyleDeclaration | undefined =>
  element.ownerDocument.defaultView?.getComputedStyle(element);

function shell(element: Element, inert: Document): HTMLElement {
  const isStyledAsBlock =
    element.localName === 'span' && styleOf(element)?.display === 'block' && !element.closest('pre');
  const name =
    /^[a-z][a-z1-6]*$/.test(element.localName) && !element.matches('body, html') ? element.localName : 'span';
  const copy = inert.createElement(isStyledAsBlock ? 'div' : name);
  for (const attribute of keptAttributes) {
    if (element.hasAttribute(attribute)) copy.setAttribute(attribute, element.getAttribute(attribute)!);
  }
  return copy;
}

function copyText(node: Text, range: Range, into: Element): void {
  const end = node === range.endContainer ? range.endOffset : undefined;
  const text = node.data.slice(node === range.startContainer ? range.startOffset : 0, end);
  const parent = node.parentElement!;
  if (parent.closest('pre')) return into.append(text);
  // Some sites break lines with CSS alone.
  const keepsLines = text.includes('\n') && /^(pre|break-spaces)/.test(styleOf(parent)?.whiteSpace ?? '');
  (keepsLines ? text.split('\n') : [text]).forEach((line, index) => {
    if (index > 0) into.append(into.ownerDocument.createElement('br'));
    into.append(line.replace(/[ \t\r\n]+/g, ' '));
  });
}

function copyChildren(parent: Node, range: Range, into: Element): void {
  for (const node of parent.childNodes) {
    if (!range.intersectsNode(node)) continue;
    if (node.nodeType === Node.TEXT_NODE) copyText(node as Text, range, into);
    if (node.nodeType !== Node.ELEMENT_NODE) continue;
    const element = node as Element;
    const style = styleOf(element);
    if (element.matches(unquotable) || style?.display === 'none' || style?.visibility === 'hidden') continue;
    const copy = into.appendChild(shell(element, into.ownerDocument));
    // A quote does not embed other people's pictures; emoji drawn as images survive as their text.
    if (element.localName === 'img') copy.append(element.getAttribute('alt') ?? '');
    copyChildren(element, range, copy);
    keepNumbering(element, range, copy);
  }
}

function keepNumbering(list: Element, range: Range, copy: Element): void {
  if (list.localName !== 'ol') return;
  const skipped = [...list.children].findIndex((item) => range.intersectsNode(item));
  copy.setAttribute('start', String((list as HTMLOListElement).start + Math.max(skipped, 0)));
}

/** What a reader sees of a range, inside the formatting that surrounds it. */
export function copyVisible(range: Range): HTMLElement {
  const inert = inertDocument();
  const common = range.commonAncestorContainer;
  const container = common.nodeType === Node.ELEMENT_NODE ? (common as Element) : common.parentElement;
  let copy: HTMLElement = inert.createElement('span');
  if (!container) return copy;
  const isStructure = container.matches('ol, ul, table, thead, tbody, tr');
  if (isStructure) copy = shell(container, inert);
  copyChildren(container, range, copy);
  keepNumbering(container, range, copy);
  for (let outer: Element | null = container; outer; outer = outer.parentElement) {
    const holdsRows = outer !== container && outer.matches('table') && copy.matches('thead, tbody, tr');
    const formats =
      outer.matches('pre, code') ||
      (outer.matches('a, em, i, strong, b, del, s') && !copy.querySelector(blocks));
    if (!holdsRows && !formats) continue;
    const wrapper = shell(outer, inert);
    wrapper.append(copy);
    copy = wrapper;
  }
  inert.body.append(copy);
  return inert.body;
}

/** The text of a copy, with a line break at each edge of a block. */
export function plainText(node: Node): string {
  if (node.nodeType === Node.TEXT_NODE) return node.nodeValue!;
  const text = [...node.childNodes].map(plainText).join('');
  return node.nodeName !== 'BODY' && (node as Element).matches(`${blocks}, br`) ? `\n${text}\n` : text;
}

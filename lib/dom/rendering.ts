export const blocks =
  'address, article, aside, blockquote, body, caption, center, dd, details, div, dl, dt, fieldset, figcaption, figure, footer, form, h1, h2, h3, h4, h5, h6, header, hgroup, hr, li, main, nav, ol, p, pre, section, summary, table, tbody, td, tfoot, th, thead, tr, ul';

/** Elements whose text is no part of the page's prose. */
export const wordless =
  'script, style, noscript, template, title, button, select, textarea, input, svg, canvas, iframe, object, audio, video, rt, rp';

export const isElement = (node: Node): node is Element => node.nodeType === node.ELEMENT_NODE;
export const isText = (node: Node): node is Text => node.nodeType === node.TEXT_NODE;

/** Undefined in a document that is not on screen. */
export function styleOf(element: Element): CSSStyleDeclaration | undefined {
  return element.ownerDocument.defaultView?.getComputedStyle(element);
}

/** The children as they are drawn: those of an open shadow root, or what a slot was given. */
export function shownChildren(node: Node): Iterable<Node> {
  const { shadowRoot, localName } = node as Element;
  const assigned = localName === 'slot' ? (node as HTMLSlotElement).assignedNodes() : [];
  return assigned.length > 0 ? assigned : (shadowRoot ?? node).childNodes;
}

/** A node and the elements that it is drawn in, innermost first. */
export function ancestry(node: Node | null | undefined): Node[] {
  const line: Node[] = [];
  for (let at = node; at && at.nodeType !== Node.DOCUMENT_NODE;) {
    const isRoot = at.nodeType === Node.DOCUMENT_FRAGMENT_NODE;
    if (!isRoot) line.push(at);
    at = isRoot ? (at as ShadowRoot).host : ((at as Element).assignedSlot ?? at.parentNode);
  }
  return line;
}

/** Apps keep the screens they have left in the page, hidden. */
export function isDisplayed(element: Element): boolean {
  if (!element.ownerDocument.defaultView || !element.checkVisibility) return !element.closest('[hidden]');
  return element.checkVisibility() || styleOf(element)!.display === 'contents';
}

const forScreenReaders = /(^|\s)(sr-only|visually-?hidden|screen-reader-text)(\s|$)/i;

/** Not drawn, or drawn where only a screen reader finds it. */
export function isOutOfSight(element: Element, style = styleOf(element)): boolean {
  const isNamedSo = forScreenReaders.test(element.getAttribute('class') ?? '');
  if (!style)
    return isNamedSo || element.matches('[hidden], [style*="display:none"], [style*="display: none"]');
  if (style.display === 'none') return true;
  // The class alone counts too, unless another one brings the element back on wide screens.
  if (isNamedSo && !element.matches('[class*="not-sr-only"]')) return true;
  const isTiny = (): boolean => [style.width, style.height].some((size) => /^[01](px)?$/.test(size));
  if (style.display !== 'inline' && /hidden|clip/.test(style.overflow) && isTiny()) return true;
  if (style.display !== 'inline' && parseFloat(style.textIndent) <= -999 && !element.firstElementChild)
    return true;
  if (!/absolute|fixed/.test(style.position)) return false;
  const isClipped =
    /^rect\(([01](px)?,? ?){4}\)/.test(style.clip) || /^inset\((50|100)%/.test(style.clipPath);
  return isClipped || [style.left, style.top].some((offset) => parseFloat(offset) <= -999);
}

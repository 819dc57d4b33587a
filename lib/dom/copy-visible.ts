import { isCodeBlock, isGutter } from './code';
import { formulas, formulaText } from './formulas';
import { isReferenceMark } from './marks';
import { scriptByStyle } from './raised';
import { blocks, isElement, isOutOfSight, isText, styleOf, wordless } from './rendering';
import { inertDocument } from './source';
import { Cursor, type Span } from './span';

const keptAttributes = ['href', 'class', 'start', 'reversed', 'value', 'colspan', 'rowspan', 'role'];
const inlineMarks = 'a, em, i, strong, b, del, s, code, sup, sub';
const tableParts = 'table, thead, tbody, tfoot, tr, td, th';
const byRole: Record<string, string> = {
  list: 'ul',
  listitem: 'li',
  table: 'table',
  grid: 'table',
  row: 'tr',
  cell: 'td',
  gridcell: 'td',
  columnheader: 'th',
  rowheader: 'th',
};

/** What an element passes on to its children. */
interface Setting {
  style?: CSSStyleDeclaration;
  isCode: boolean;
  isSelectable: boolean;
  /** It is a small box in a line of text, so its own blocks do not break that line. */
  isInLine: boolean;
}

const isShort = (element: Element, length: number): boolean =>
  element.textContent.trim().length <= length && !element.querySelector('p, li, br, pre, tr');

/** How an element reads, whatever its name: `beside` is in the line, with a gap on either side. */
function flowOf(
  element: Element,
  style: CSSStyleDeclaration | undefined,
  outer: Setting,
): 'block' | 'inline' | 'beside' {
  if (!style?.display) return element.matches(blocks) ? 'block' : 'inline';
  if (/^(inline|contents|ruby|math)/.test(style.display)) {
    const isCell = element.matches('li, dt, dd') && style.display !== 'contents';
    const isSpaced =
      style.display !== 'inline' &&
      parseFloat(style.marginRight) >= 4 &&
      !outer.isCode &&
      !isShort(element, 1) &&
      !!element.nextSibling &&
      isElement(element.nextSibling);
    return isCell || isSpaced ? 'beside' : 'inline';
  }
  // A large first letter.
  if (/left|right|inline/.test(style.cssFloat) && isShort(element, 3)) return 'inline';
  const isInRow = /flex/.test(outer.style?.display ?? '') && !outer.style!.flexDirection.startsWith('column');
  if (outer.isCode)
    return (isInRow && !/\bline\b/.test(element.className)) || style.display === 'table-cell'
      ? 'inline'
      : 'block';
  if (element.matches(tableParts)) return 'block';
  if (
    isInRow &&
    !element.matches('p, li, pre, h1, h2, h3, h4') &&
    isShort(element, element.matches(blocks) ? 40 : 400)
  )
    return 'beside';
  if (style.display === 'table-cell' && isShort(element, 80)) return 'beside';
  return outer.isInLine ? 'inline' : 'block';
}

/** The element that says in plain HTML what this one's style says. */
function nameFor(element: Element, style: CSSStyleDeclaration | undefined, isBlock: boolean): string {
  const role = byRole[element.getAttribute('role') ?? ''];
  if (role && !element.matches('ol')) return role;
  if (element.matches(`${tableParts}, ${inlineMarks}, br, img`)) return element.localName;
  if (isBlock)
    return element.matches(blocks) && !element.matches('body, form, details, summary')
      ? element.localName
      : 'div';
  if (style?.textDecorationLine?.includes('line-through')) return 's';
  return element.matches('kbd, samp, tt') ? 'code' : element.matches('strike') ? 's' : 'span';
}

function shell(element: Element, name: string, inert: Document): HTMLElement {
  const copy = inert.createElement(name);
  for (const attribute of keptAttributes) {
    if (element.hasAttribute(attribute)) copy.setAttribute(attribute, element.getAttribute(attribute)!);
  }
  return copy;
}

function copyText(text: string, into: Element, { style, isCode, isSelectable }: Setting): void {
  const isUnseen =
    /hidden|collapse/.test(style?.visibility ?? '') ||
    style?.fontSize === '0px' ||
    // An icon font draws a word as a picture.
    /^"?Material (Icons|Symbols)/.test(style?.fontFamily ?? '');
  if (!text || (text.trim() && (isUnseen || !isSelectable))) return;
  const keepsLines = /^(pre|break-spaces)/.test(style?.whiteSpace ?? '');
  // The markup's own indentation between the lines of a highlighter is not drawn.
  if (isCode)
    return into.append(
      keepsLines || !style?.whiteSpace ? text : text.replace(/\s*\n\s*/g, text.trim() ? ' ' : ''),
    );
  // Some sites break lines with CSS alone.
  (keepsLines ? text.split('\n') : [text]).forEach((line, index) => {
    if (index > 0) into.append(into.ownerDocument.createElement('br'));
    into.append(line.replace(/[ \t\r\n]+/g, ' ').replace(/[\u00ad\u200b]/g, ''));
  });
}

function isLeftOut(element: Element, style: CSSStyleDeclaration | undefined): boolean {
  const isFolded = !!element.parentElement?.matches('details:not([open])') && !element.matches('summary');
  const isUnseen =
    style?.opacity === '0' || style?.contentVisibility === 'hidden' || isOutOfSight(element, style);
  return element.matches(wordless) || isFolded || isUnseen || isReferenceMark(element) || isGutter(element);
}

function copyChildren(parent: Element, into: Element, setting: Setting, cursor: Cursor): void {
  const isFolded = parent.matches('details:not([open])');
  let number = parent.matches('ol') ? firstNumber(parent as HTMLOListElement) : undefined;
  cursor.walk(parent, (node) => {
    const last = into.lastElementChild;
    if (isText(node) && !isFolded) copyText(cursor.cut(node)[1], into, setting);
    if (!isElement(node)) return;
    if (cursor.touches(node)) copyElement(node, into, setting, cursor);
    // Empty cells stand in for those before the selection, so that the rest stay in their columns.
    else if (cursor.place === 'before' && !setting.isCode) copyGrid(node, into);
    if (number === undefined || !node.matches('li')) return;
    if (node.hasAttribute('value')) number = (node as HTMLLIElement).value;
    if (into.lastElementChild !== last) into.lastElementChild!.setAttribute('value', String(number));
    number += parent.hasAttribute('reversed') ? -1 : 1;
  });
}

function firstNumber(list: HTMLOListElement): number {
  return list.reversed && !list.hasAttribute('start') ? list.childElementCount : list.start;
}

function copyGrid(part: Element, into: Element): void {
  if (!part.matches('thead, tbody, tr, td, th')) return;
  const copy = into.appendChild(shell(part, part.localName, into.ownerDocument));
  if (!part.matches('td, th')) for (const child of part.children) copyGrid(child, copy);
}

function copyElement(element: Element, into: Element, outer: Setting, cursor: Cursor): void {
  const inert = into.ownerDocument;
  const style = styleOf(element);
  if (isLeftOut(element, style)) return;
  const flow = flowOf(element, style, outer);
  if (element.matches(formulas)) {
    const isDisplayed =
      style?.display.startsWith('block') || element.matches('[display="block"], [display="true"]');
    return into.appendChild(inert.createElement(isDisplayed ? 'div' : 'span')).append(formulaText(element));
  }
  // A quote does not embed other people's pictures; emoji and formulas drawn as images survive as their text.
  if (element.matches('img')) return into.append(element.getAttribute('alt') ?? '');

  const startsCode = !outer.isCode && flow === 'block' && isCodeBlock(element, style);
  const script = flow === 'inline' && scriptByStyle(element, style, outer.style);
  if (script === 'sup' && element.matches('a[href^="#"], span:has(> a[href^="#"])')) return;
  const name = startsCode
    ? 'pre'
    : (!element.matches(`${inlineMarks}, br`) && script) || nameFor(element, style, flow === 'block');
  const copy = shell(element, name, inert);
  const gap = flow === 'beside' ? ' ' : '';
  const holder =
    flow === 'block' && copy.matches(inlineMarks) ? into.appendChild(inert.createElement('div')) : into;
  const [open, close] = element.matches('q') && style?.quotes !== 'none' ? '“”' : [gap, gap];
  holder.append(open!, copy, close!);
  const selects = style?.userSelect ?? 'auto';
  const setting: Setting = {
    style,
    isCode: outer.isCode || startsCode,
    isSelectable: /^(auto|)$/.test(selects) ? outer.isSelectable : selects !== 'none',
    isInLine:
      outer.isInLine || flow === 'beside' || (!!style?.display.startsWith('inline-') && isShort(element, 80)),
  };
  copyChildren(element, copy, setting, cursor);
  // Pages make space with blocks of one no-break space.
  if (flow === 'block' && !setting.isCode && !copy.firstElementChild && !copy.textContent.trim())
    copy.replaceChildren();
}

/** What a reader sees of a span, as plain HTML, inside the formatting that surrounds it. */
export function copyVisible(span: Span): HTMLElement {
  const inert = inertDocument();
  const cursor = new Cursor(span);
  const around = cursor.around();
  const [container] = around;
  if (!container) return inert.body;
  const formula = around.findLast((element) => element.matches(formulas));
  if (formula) return Object.assign(inert.body, { textContent: formulaText(formula) });

  const code = around.findLast((element) => isCodeBlock(element, styleOf(element)));
  // Rows are nothing without their table, which also holds the cells that reach into them from above.
  const table = !code && container.matches('thead, tbody, tfoot') ? container.closest('table') : null;
  const root = table ?? container;
  const style = styleOf(root);
  const isStructure =
    !code &&
    (root.matches('ol, ul, table, tr') || /^(list|table|grid)$/.test(root.getAttribute('role') ?? ''));
  let copy = isStructure ? shell(root, nameFor(root, style, true), inert) : inert.createElement('span');
  copyChildren(root, copy, { style, isCode: !!code, isSelectable: true, isInLine: false }, cursor);
  const wrapIn = (wrapper: HTMLElement): void => {
    wrapper.append(copy);
    copy = wrapper;
  };
  if (copy.matches('tr')) {
    for (const cell of copy.querySelectorAll(':scope > :empty')) cell.remove();
    wrapIn(inert.createElement('table'));
  }
  const marks = code ? 'code' : copy.querySelector(blocks) ? ':not(*)' : 'a, em, i, strong, b, del, s, code';
  for (const outer of around.filter((element) => element.matches(marks)))
    wrapIn(shell(outer, outer.localName, inert));
  if (code) wrapIn(shell(code, 'pre', inert));
  inert.body.append(copy);
  return inert.body;
}

/** The text of a copy, with a line break at each edge of a block. */
export function plainText(node: Node): string {
  if (isText(node)) return node.data;
  const text = [...node.childNodes].map(plainText).join('');
  return node.nodeName !== 'BODY' && (node as Element).matches(`${blocks}, br`) ? `\n${text}\n` : text;
}

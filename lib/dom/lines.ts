import { scriptText } from '@/lib/capture/formula-text';
import { oneLine } from '@/lib/post/text';
import { formulas, formulaText } from './formulas';
import { isReferenceMark } from './marks';
import { blocks, isElement, isOutOfSight, isText, shownChildren, styleOf, wordless } from './rendering';

/** Text from one edge of a block to the next. */
export interface Line {
  block: Element;
  text: string;
  /** How many of its characters are in links. */
  linked: number;
}

export interface Lines {
  lines: Line[];
  /** Each element that was read, in order, with the number of the line it begins in. */
  places: Map<Element, number>;
}

/** Bounds the time spent on a long page. What describes a post is near its heading. */
const maxElements = 2500;

export function readLines(
  root: Element,
  isSkipped?: (element: Element) => boolean,
  heading?: Element,
): Lines {
  let limit = heading ? 4 * maxElements : maxElements;
  const lines: Line[] = [];
  const places = new Map<Element, number>();
  let [text, linked] = ['', 0];
  const endLine = (block: Element): void => {
    if (text.trim()) lines.push({ block, text: oneLine(text.replace(/[\u00ad\u200b]/g, '')), linked });
    [text, linked] = ['', 0];
  };
  const readChildren = (parent: Element, block: Element, isInLink: boolean): void => {
    for (const node of shownChildren(parent)) {
      if (places.size > limit) return;
      if (isElement(node)) read(node, block, isInLink);
      if (!isText(node)) continue;
      text += node.data;
      if (isInLink) linked += node.data.trim().length;
    }
  };
  const read = (element: Element, block: Element, isInLink: boolean): void => {
    if (element.matches(wordless) || isSkipped?.(element) || isReferenceMark(element)) return;
    const style = styleOf(element);
    if (element === heading) limit = places.size + maxElements;
    else if (isOutOfSight(element, style)) return;
    const name = element.localName;
    const isBlock = element.matches(blocks);
    // Old pages make paragraphs of two line breaks.
    if (isBlock || (name === 'br' && /\u2028\s*$/.test(text.slice(-40)))) endLine(block);
    places.set(element, lines.length);
    const gap =
      !isBlock && /^(block|flex|grid)/.test(style?.display ?? '') && element.textContent.length > 2
        ? ' '
        : '';
    text += gap;
    if (name === 'br') text += '\u2028';
    else if (element.matches(formulas)) text += formulaText(element);
    else if (name === 'sup' || name === 'sub') text += scriptText(name, element.textContent);
    else readChildren(element, isBlock ? element : block, isInLink || element.matches('a[href]'));
    if (isBlock) endLine(element);
    else text += gap;
  };
  readChildren(root, root, false);
  endLine(root);
  return { lines, places };
}

/** An element's words as they read, on one line. */
export function shownText(element: Element): string {
  return readLines(element)
    .lines.map(({ text }) => text)
    .join(' ');
}

import { gap, type Surroundings } from '@/lib/capture/text-fragment';
import { formulas } from './formulas';
import { isElement, isText, styleOf } from './rendering';
import { Cursor, type Span } from './span';

const unsearched = 'script, style, noscript, template, title';
/** Browsers differ in what text they find in these, if any. */
const uncertain = `${formulas}, img, svg, select, textarea, input, iframe, object, audio, video, canvas, rt, [inert]`;

/** Stands for the edge of a box in a line of text. Chromium ends a word there, and Firefox does not. */
const boxEdge = '\r';
const splitWord = /(?<![\p{L}\p{N}])[\p{L}\p{N}]+(?:\r+[\p{L}\p{N}]+)+/gu;

/** The text of `root` up to a little past the span, as a browser searches it when it follows a text fragment. */
export function searchableText(span: Span, root: Element): Surroundings {
  const cursor = new Cursor(span);
  const parts = { before: [] as string[], inside: [] as string[], after: [] as string[] };
  let lengthAfter = 0;
  const read = (parent: Element, style: CSSStyleDeclaration | undefined): void => {
    const keepsSpaces = /^(pre|break-spaces)/.test(style?.whiteSpace ?? '') || parent.localName === 'pre';
    const isHidden = /hidden|collapse/.test(style?.visibility ?? '');
    cursor.walk(parent, (node) => {
      if (lengthAfter > 400) return;
      if (isText(node)) {
        const [before, inside, after] = cursor
          .cut(node)
          .map((text) =>
            isHidden ? text && '\n' : text.replace(/[ \t\r\n]+/g, keepsSpaces ? spacesInCode : () => ' '),
          );
        parts.before.push(before!);
        parts.inside.push(inside!);
        parts.after.push(after!);
        lengthAfter += after!.trim().length;
      }
      if (!isElement(node) || node.matches(unsearched)) return;
      const inner = styleOf(node);
      if (inner?.display === 'none') return;
      if (node.matches(uncertain)) return void parts[cursor.place].push(`\n${gap}\n`);
      const breaks =
        !/^(inline|contents|ruby|)$/.test(inner?.display ?? '') ||
        node.localName === 'br' ||
        !!node.shadowRoot ||
        node.localName === 'slot';
      const edge = inner?.display.startsWith('inline-') ? boxEdge : '\n';
      if (breaks) parts[cursor.place].push(edge);
      read(node, inner);
      if (breaks) parts[cursor.place].push(edge);
    });
  };
  read(root, styleOf(root));
  const joined = (list: string[]): string => list.join('').replaceAll(boxEdge, '\n').replace(/ {2,}/g, ' ');
  const inside = parts.inside.join('').replace(splitWord, `\n${gap}\n`);
  return { before: joined(parts.before), text: joined([inside]), after: joined(parts.after) };
}

/** Browsers do not agree on how a run of kept spaces matches, so no term has one. */
function spacesInCode(spaces: string): string {
  return spaces === ' ' ? ' ' : '\n';
}

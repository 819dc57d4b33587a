import { isElement, isText, styleOf } from './rendering';

/** Highlighters and editors that do without one `<pre>` around all the lines. */
const codeBoxes =
  '.cm-content, .CodeMirror-code, .view-lines, .ace_text-layer, .react-code-lines, .js-file-line-container, ' +
  'table.highlight, div.fragment, .syntaxhighlighter, .crayon-pre, .urvanov-syntax-highlighter-pre, .enlighter';
const codeLines = 'div, p, li, tr, pre, .line, .code-line, .token-line';
const gutterNames = /line-?n(o|um)|\b(lnt?|gutter|gl|blob-num|hljs-ln-n\w*|rownum)\b|gutter|crayon-num/i;
const monospace = /mono|courier|consol|menlo|monaco/i;

export function isCodeBlock(element: Element, style?: CSSStyleDeclaration): boolean {
  if (element.matches(`pre, ${codeBoxes}`)) return true;
  if (!style || style.display.startsWith('inline') || !element.matches('div, code, table, ol')) return false;
  const keepsSpaces = /^(pre|break-spaces)/.test(style.whiteSpace);
  if (element.matches('code')) return keepsSpaces || !!element.querySelector('div, br');
  // Some sites set all their text in such a face.
  const isSetOff =
    monospace.test(style.fontFamily) && !monospace.test(styleOf(element.ownerDocument.body)!.fontFamily);
  return isSetOff && (keepsSpaces || /code|highlight|source/i.test(element.getAttribute('class') ?? ''));
}

/** Line numbers, in the column or the span that a highlighter gives them. */
export function isGutter(element: Element): boolean {
  const isNamed = gutterNames.test(element.getAttribute('class') ?? '');
  // Another layout is a table of two cells, with no names to go by.
  const isColumn =
    !isNamed &&
    element.matches('td:first-child') &&
    !!element.nextElementSibling?.querySelector('pre') &&
    !!element.querySelector('pre');
  if (!isNamed && !isColumn) return false;
  const isAround = element.matches('pre, code, ol, table') && !element.closest('td');
  return !isAround && /^[\d\s]*$/.test(element.textContent);
}

/** The lines of a code block, whether they end in a line feed, a `<br>`, an element's end or two of these. */
export function codeText(block: Element): string {
  const parts: string[] = [];
  let isAtLineStart = true;
  let wasEndedByElement = false;
  const write = (text: string): void => {
    const rest = wasEndedByElement ? text.replace(/^\n/, '') : text;
    if (text) wasEndedByElement = false;
    if (rest) isAtLineStart = rest.endsWith('\n');
    parts.push(rest);
  };
  const endLine = (isEmpty = false): void => {
    if (isAtLineStart && !isEmpty) return;
    parts.push('\n');
    isAtLineStart = wasEndedByElement = true;
  };
  const read = (node: Node): void => {
    if (isText(node)) {
      const isBetweenLines = !node.data.trim() && node.parentElement!.matches('table, tbody, tr, ol');
      return isBetweenLines ? undefined : write(node.data);
    }
    if (!isElement(node)) return;
    if (node.localName === 'br') return write('\n');
    if (!node.matches(codeLines)) return node.childNodes.forEach(read);
    endLine();
    wasEndedByElement = false;
    node.childNodes.forEach(read);
    endLine(
      !node.textContent &&
        node.matches('li, tr, [class*="line"], div + div:not([class])') &&
        !node.querySelector(`br, ${codeLines}`),
    );
  };
  block.childNodes.forEach(read);
  return parts.join('').replaceAll('\u00a0', ' ').replaceAll('\u200b', '');
}

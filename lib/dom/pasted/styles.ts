// What is on the clipboard has no style sheet. Programs write how it looked into each element's own style.

/** The face that is asked for first, or the kind to fall back on. */
const monospace = /^[^,]*(mono(?!t)|courier|consolas|menlo|monaco|\bcode\b|lucida console)|\bmonospace\b/i;

const styles = new WeakMap<Element, Map<string, string>>();

/** Read from the attribute, since a browser drops Word's own properties. */
export function declared(element: Element, property: string): string {
  if (!styles.has(element)) {
    const rules = (element.getAttribute('style') ?? '').matchAll(/(?:^|;)\s*([\w-]+)\s*:([^;]*)/g);
    // A longhand, such as `text-decoration-line`, is filed under its short name.
    const entries = [...rules].map(
      ([, name, value]) => [name!.toLowerCase().replace(/-(line|collapse)$/, ''), value!.trim()] as const,
    );
    styles.set(element, new Map(entries));
  }
  return styles.get(element)!.get(property) ?? '';
}

function inherited(element: Element | null, property: string): string {
  return element ? declared(element, property) || inherited(element.parentElement, property) : '';
}

export function textsOf(root: Element): Text[] {
  const walker = root.ownerDocument.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const texts: Text[] = [];
  while (walker.nextNode()) texts.push(walker.currentNode as Text);
  return texts;
}

const wordsOf = (root: Element): Text[] => textsOf(root).filter(({ data }) => data.trim());

function isInCodeFace({ parentElement: parent }: Text): boolean {
  const face = inherited(parent, 'font-family') || parent!.closest('font[face]')?.getAttribute('face');
  return !!parent!.closest('pre, code, tt') || monospace.test(face ?? '');
}

export function isAllCode(root: Element): boolean {
  const words = wordsOf(root);
  return words.length > 0 && words.every(isInCodeFace);
}

/** Each mark, the elements that have it by nature, and the style that gives or takes it. */
const marks = [
  {
    name: 'strong',
    natural: 'b, strong, h1, h2, h3, h4, h5, h6, th',
    property: 'font-weight',
    on: /bold|[6-9]\d\d/,
  },
  { name: 'em', natural: 'i, em, blockquote', property: 'font-style', on: /italic|oblique/ },
  { name: 'del', natural: 's, del', property: 'text-decoration', on: /line-through/ },
  { name: 'sup', natural: 'sup', property: 'vertical-align', on: /super/ },
  { name: 'sub', natural: 'sub', property: 'vertical-align', on: /sub/ },
];

export function rename(element: Element, name: string): HTMLElement {
  const renamed = element.ownerDocument.createElement(name);
  renamed.append(...element.childNodes);
  element.replaceWith(renamed);
  return renamed;
}

function wrap(text: Text, name: string): void {
  const mark = text.ownerDocument.createElement(name);
  text.replaceWith(mark);
  mark.append(text);
}

/** A word processor has no code block, only one paragraph after another in a typewriter face. */
function gatherCode(root: Element): void {
  const lines = [...root.querySelectorAll('p:not(:is(li, td, th, pre) *)')].filter(isAllCode);
  let block: HTMLElement | undefined;
  for (const line of lines) {
    let before = line.previousElementSibling;
    const gap: Element[] = [];
    for (; before?.matches('br, p') && !before.textContent.trim(); before = before.previousElementSibling)
      gap.unshift(before);
    // Word wraps its markup, also in the middle of a line of code.
    for (const text of textsOf(line)) text.data = text.data.replace(/\r?\n/g, ' ');
    if (block && before === block) block.append('\n'.repeat(gap.length + 1));
    else line.before((block = root.ownerDocument.createElement('pre')));
    for (const empty of gap) empty.remove();
    block.append(...line.childNodes);
    line.remove();
  }
}

/** Turns styles into the elements that mean the same. `hasCodeFace`: a typewriter face sets code off from the rest. */
export function markUpStyles(root: Element, hasCodeFace: boolean): void {
  if (hasCodeFace) gatherCode(root);
  // Google Docs puts all that is copied in a <b> that is not bold.
  for (const bold of root.querySelectorAll('b'))
    if (/^(normal|400)$/.test(declared(bold, 'font-weight'))) bold.replaceWith(...bold.childNodes);
  for (const text of textsOf(root)) {
    const parent = text.parentElement!;
    if (parent.closest('pre, code')) continue;
    for (const { name, natural, property, on } of marks)
      if (!parent.closest(natural) && on.test(inherited(parent, property))) wrap(text, name);
    if (!text.data.trim()) continue;
    if (parent.closest('kbd, samp, tt') || (hasCodeFace && isInCodeFace(text))) wrap(text, 'code');
    // Some sites break lines with CSS alone.
    else if (/^(pre|break-spaces)/.test(inherited(parent, 'white-space')))
      text.replaceWith(
        ...text.data
          .split('\n')
          .flatMap((line, at) => (at ? [root.ownerDocument.createElement('br'), line] : line)),
      );
  }
}

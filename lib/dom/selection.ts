import { elementToMarkdown } from './html-to-markdown';
import { plainPassage } from '@/lib/capture/plain-passage';
import type { Passage } from '@/lib/records/reading';
import { textDirective } from '@/lib/capture/text-fragment';
import { blocks, copyVisible, plainText } from './copy-visible';
import type { Page } from './source';

export function focusedElement(root: Document | ShadowRoot): Element | null {
  const element = root.activeElement;
  return (element?.shadowRoot && focusedElement(element.shadowRoot)) ?? element;
}

function selectedInField(element: Element | null): string {
  if (!element?.matches('textarea, input:not([type="password" i])')) return '';
  const { value, selectionStart, selectionEnd } = element as HTMLInputElement;
  return value.slice(selectionStart ?? 0, selectionEnd ?? 0);
}

function directiveFor(range: Range, { document }: Page): string | undefined {
  const blockOf = (node: Node): Node =>
    (node.nodeType === Node.ELEMENT_NODE ? (node as Element) : node.parentElement)?.closest(blocks) ?? node;
  const [before, after, earlier] = [document.createRange(), document.createRange(), document.createRange()];
  before.selectNodeContents(blockOf(range.startContainer));
  earlier.selectNodeContents(document.body);
  for (const lead of [before, earlier]) lead.setEnd(range.startContainer, range.startOffset);
  after.selectNodeContents(blockOf(range.endContainer));
  after.setStart(range.endContainer, range.endOffset);
  const textOf = (part: Range): string => {
    const copy = copyVisible(part);
    // The browser searches neither an image's text nor across the image.
    for (const image of copy.querySelectorAll('img')) image.textContent = '\n';
    return plainText(
      copy.querySelector(':scope > pre') ? Object.assign(copy, { textContent: copy.textContent }) : copy,
    );
  };
  return textDirective({
    before: textOf(before),
    text: textOf(range),
    after: textOf(after),
    earlier: earlier.toString(),
  });
}

/** The selected passage, and a node that tells where on the page it is. */
export function readSelection(page: Page): { passage: Passage; node: Node } | undefined {
  const focused = focusedElement(page.document);
  if (focused?.matches('input[type="password" i]')) return undefined;
  const typed = plainPassage(selectedInField(focused));
  if (typed) return { passage: { markdown: typed.markdown }, node: focused! };

  const selection = page.document.getSelection();
  if (!selection?.rangeCount) return undefined;
  // Firefox can hold several ranges.
  const ranges = Array.from({ length: selection.rangeCount }, (_, index) => selection.getRangeAt(index));
  const parts = ranges.map((range) => {
    const copy = copyVisible(range);
    for (const image of copy.querySelectorAll('img')) image.replaceWith(image.textContent);
    return elementToMarkdown(copy, page.base);
  });
  const markdown = parts.filter(Boolean).join('\n\n');
  // Text in a shadow tree is missing from the range, though not from the selection's string.
  const passage = markdown
    ? { markdown, directive: directiveFor(ranges[0]!, page) }
    : plainPassage(selection.toString());
  const { startContainer, startOffset } = ranges[0]!;
  return passage && { passage, node: startContainer.childNodes[startOffset] ?? startContainer };
}

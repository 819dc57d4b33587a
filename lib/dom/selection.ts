import { elementToMarkdown } from './html-to-markdown';
import { plainPassage } from '@/lib/capture/plain-passage';
import type { Passage } from '@/lib/post/post';
import { textDirective } from '@/lib/capture/text-fragment';
import { copyVisible } from './copy-visible';
import { searchableText } from './searchable-text';
import type { Span } from './span';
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

function openShadowRoots(root: ParentNode): ShadowRoot[] {
  return [...root.querySelectorAll('*')].flatMap(({ shadowRoot }) =>
    shadowRoot ? [shadowRoot, ...openShadowRoots(shadowRoot)] : [],
  );
}

function spansOf(selection: Selection, document: Document): Span[] {
  // A plain range stops at the edge of a shadow tree. Firefox can hold several of those.
  const shadowRoots =
    selection.rangeCount === 1 && 'getComposedRanges' in selection ? openShadowRoots(document) : [];
  const spans =
    shadowRoots.length > 0
      ? selection.getComposedRanges({ shadowRoots })
      : Array.from({ length: selection.rangeCount }, (_, index) => selection.getRangeAt(index));
  return spans.filter(({ collapsed }) => !collapsed).reduce(joinNeighbours, []);
}

/** Firefox can break a selection around what cannot be selected, such as the number of each line. */
function joinNeighbours(
  spans: Span[],
  { startContainer, startOffset, endContainer, endOffset }: Span,
): Span[] {
  const last = spans.at(-1);
  const between = last && {
    startContainer: last.endContainer,
    startOffset: last.endOffset,
    endContainer: startContainer,
    endOffset: startOffset,
  };
  if (between && !copyVisible(between).textContent.trim()) Object.assign(last, { endContainer, endOffset });
  else spans.push({ startContainer, startOffset, endContainer, endOffset });
  return spans;
}

export interface Selected {
  /** Tells where on the page it is. */
  node: Node;
  /** `within` is the part of the page that the cited address also shows, if that is not all of it. */
  passage(within?: Element): Passage;
}

export function readSelection({ document, base }: Page): Selected | undefined {
  const focused = focusedElement(document);
  if (focused?.matches('input[type="password" i]')) return undefined;
  const typed = plainPassage(selectedInField(focused));
  if (typed) return { node: focused!, passage: () => ({ markdown: typed.markdown }) };

  const selection = document.getSelection();
  if (!selection?.rangeCount) return undefined;
  const spans = spansOf(selection, document);
  const markdown = spans
    .map((span) => elementToMarkdown(copyVisible(span), base))
    .filter(Boolean)
    .join('\n\n');
  const { startContainer, startOffset } = selection.getRangeAt(0);
  const node = startContainer.childNodes[startOffset] ?? startContainer;
  if (markdown) {
    const directive = (within: Element = document.body): string | undefined =>
      textDirective(searchableText(spans[0]!, within));
    return { node, passage: (within) => ({ markdown, directive: directive(within) }) };
  }
  // Text in a closed shadow tree is missing from the range, though not from the selection's string.
  const plain = plainPassage(selection.toString());
  return plain && { node, passage: () => plain };
}

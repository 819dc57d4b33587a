import { microformats } from './microformats';
import { isDisplayed } from './rendering';
import type { EntrySource, Page } from './source';
import { bluesky, mastodon } from './timelines';

export interface Found {
  element: Element;
  source: Pick<EntrySource, 'read'>;
  /** Empty when it has no permalink. */
  url: string;
}

const sources = [microformats, mastodon, bluesky];
export const anyEntry = sources.map(({ selector }) => selector).join(', ');

function found(element: Element, page: Page): Found {
  const source = sources.find(({ selector }) => element.matches(selector))!;
  return { element, source, url: source.permalink(element, page) };
}

export function findEntries(page: Page): Found[] {
  return [...page.document.querySelectorAll(anyEntry)]
    .filter(isDisplayed)
    .map((element) => found(element, page));
}

/** The innermost entry around a node that has a permalink, else the innermost. */
export function entryAround(node: Node | null | undefined, page: Page): Found | undefined {
  const start = node?.nodeType === Node.ELEMENT_NODE ? (node as Element) : node?.parentElement;
  const element = start?.closest(anyEntry);
  if (!element) return undefined;
  const inner = found(element, page);
  return inner.url ? inner : (entryAround(element.parentElement, page) ?? inner);
}

import { isSameAddress } from '@/lib/post/address';
import { withoutFragment } from '@/lib/post/url';
import { microformats } from './microformats';
import type { EntrySource, Page } from './source';
import { bluesky, mastodon } from './timelines';

export interface Found {
  element: Element;
  source: EntrySource;
  /** Empty when it has no permalink. */
  url: string;
}

const sources = [microformats, mastodon, bluesky];
const anyEntry = sources.map(({ selector }) => selector).join(', ');

function found(element: Element, page: Page): Found {
  const source = sources.find(({ selector }) => element.matches(selector))!;
  return { element, source, url: source.permalink(element, page) };
}

export function findEntries(page: Page): Found[] {
  return (
    [...page.document.querySelectorAll(anyEntry)]
      // Apps keep the screens they have left in the page, hidden.
      .filter(
        (element) =>
          !page.document.defaultView ||
          element.checkVisibility?.() !== false ||
          getComputedStyle(element).display === 'contents',
      )
      .map((element) => found(element, page))
  );
}

/** The innermost entry around a node that has a permalink, else the innermost. */
export function entryAround(node: Node | null | undefined, page: Page): Found | undefined {
  const start = node?.nodeType === Node.ELEMENT_NODE ? (node as Element) : node?.parentElement;
  const element = start?.closest(anyEntry);
  if (!element) return undefined;
  const inner = found(element, page);
  return inner.url ? inner : (entryAround(element.parentElement, page) ?? inner);
}

/** The entry that the page is about. A feed has none. */
export function ownEntry(entries: Found[], { address, canonical }: Page): Found | undefined {
  for (const own of [address, withoutFragment(address), canonical]) {
    const match = own && entries.find(({ url }) => isSameAddress(url, own));
    if (match) return match;
  }
  const main = entries.filter(
    ({ element, source }) =>
      source === microformats &&
      !element.closest('aside, nav, footer') &&
      !element.parentElement?.closest(anyEntry),
  );
  if (main.length === 1) return main[0];
  // A post often leaves out the link to itself, while the teasers around it need theirs.
  const unlinked = main.filter(({ url }) => !url);
  return unlinked.length === 1 && unlinked[0]!.element.querySelector('h1') ? unlinked[0] : undefined;
}

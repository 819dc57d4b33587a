import { isSameAddress } from '@/lib/post/address';
import { cleanUrl } from '@/lib/post/clean-url';
import { excerpt } from '@/lib/post/text';
import { webUrl, withoutFragment } from '@/lib/post/url';
import type { Gesture, Reading } from '@/lib/records/reading';
import { toCitation } from './entry';
import { entryAround, findEntries, type Found, ownEntry } from './find-entries';
import { readMetadata } from './metadata';
import { focusedElement, readSelection } from './selection';
import { linkOf, type Page } from './source';

const maxMarkup = 10_000_000;

/** The page as a whole, or one entry. What the page says of itself adds only to its own entry. */
export function describe(page: Page, target?: Found, isOwn = !target): Reading {
  const entry = target?.source.read(target.element, page) ?? {};
  const anchor = !isOwn && target?.element.id;
  const pageUrl = page.canonical ?? page.address;
  const url = entry.url || (anchor && pageUrl ? cleanUrl(`#${anchor}`, withoutFragment(pageUrl)) : pageUrl);
  const context = toCitation(url, entry, isOwn ? readMetadata(page) : []);
  const title = context.name || excerpt(context.summary, 80) || excerpt(page.document.title, 300);
  return { url, title, context };
}

/** Where the last click probably was. Good enough to suggest an entry, not to post to it. */
export function likelyEntry(page: Page): Found | undefined {
  const { document } = page;
  return (
    entryAround(document.getSelection()?.anchorNode, page) ?? entryAround(focusedElement(document), page)
  );
}

function readLink(page: Page, linkUrl: string, entries: Found[], clicked?: Element | null): Reading {
  const url = cleanUrl(linkUrl);
  const entry = entries.find((one) => isSameAddress(one.url, url));
  if (entry) return describe(page, entry, false);
  // A right-click focuses the link, which tells it from others that lead to the same place.
  const link = [clicked?.closest('a'), focusedElement(page.document), ...page.document.links].find(
    (one) => one && linkOf(one, page) === url,
  );
  const label = excerpt(link?.textContent, 300) || excerpt(link?.querySelector('img')?.alt, 300);
  return { url, title: webUrl(label) ? '' : label };
}

function readImageAlt({ document }: Page, imageUrl: string, clicked?: Element | null): string {
  const images = [...document.images].filter(({ currentSrc, src }) => [currentSrc, src].includes(imageUrl));
  return (images.find((image) => image === clicked) ?? images.find(({ alt }) => alt))?.alt.trim() ?? '';
}

/** `clicked` is the right-clicked element, where the browser tells it. */
export function readPage(page: Page, gesture: Gesture = {}, clicked?: Element | null): Reading {
  const { document, address, canonical } = page;
  if (gesture.imageUrl)
    return { url: address, title: '', imageAlt: readImageAlt(page, gesture.imageUrl, clicked) };
  const isHuge = document.documentElement.outerHTML.length > maxMarkup;
  const entries = isHuge ? [] : findEntries(page);
  if (gesture.linkUrl) return readLink(page, gesture.linkUrl, entries, clicked);

  const selection = gesture.ignoresSelection ? undefined : readSelection(page);
  if (isHuge) {
    const context = toCitation(canonical ?? address, { name: document.title });
    return { url: context.url, title: context.name ?? '', context, passage: selection?.passage };
  }
  const own = ownEntry(entries, page);
  const position = selection?.node ?? clicked;
  const pointed = entryAround(position, page);
  const target = pointed && (pointed.url || !own) ? pointed : own;
  const others = entries.filter(({ url, element }) => url && element !== own?.element);
  const likely = likelyEntry(page);
  const mayMeanAnother = own
    ? others.some(({ element }) => element === likely?.element)
    : others.some(({ element }) => !element.closest('aside, nav, footer'));
  return {
    ...describe(page, target, target?.element === own?.element),
    passage: selection?.passage,
    hasOtherEntries: others.length > 0,
    isAmbiguous: !position && mayMeanAnother,
  };
}

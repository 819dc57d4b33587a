import { withPlace } from '@/lib/capture/canonical';
import { addressKey, hostKey, isSameAddress } from '@/lib/post/address';
import { cleanUrl } from '@/lib/post/clean-url';
import { excerpt } from '@/lib/post/text';
import { webUrl, withoutFragment } from '@/lib/post/url';
import type { Gesture, Reading } from '@/lib/records/reading';
import { toCitation } from './entry';
import { anyEntry, entryAround, findEntries, type Found } from './find-entries';
import { type About, aboutPage } from './about/about';
import { isComment } from './about/regions';
import { commentAround, namedComment } from './comments';
import { describeEntry, describePage } from './describe';
import { ownEntry } from './own-entry';
import { focusedElement, readSelection } from './selection';
import { linkOf, type Page } from './source';

const maxMarkup = 10_000_000;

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
  if (entry) return describeEntry(page, entry);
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

/** The post other than the page's own that a position is in, if it has an address. */
function pointedEntry(
  position: Node | null | undefined,
  page: Page,
  own: Found | undefined,
  posts: Found[],
): Found | undefined {
  const entry = entryAround(position, page);
  const comment = commentAround(position, page);
  const isOwn = entry?.element === own?.element;
  if (comment && (isOwn || !entry?.url) && !comment.element.contains(own?.element ?? null)) return comment;
  // An infobox or an event in the text links to its subject, and is no post.
  if (!entry || isOwn) return undefined;
  const isElsewhere = hostKey(entry.url) !== hostKey(page.address) || !!entry.element.closest('table');
  if (entry.element.matches('.vevent:not(.h-event)') && isElsewhere) return undefined;
  if (entry.url) return entry;
  // The entries of a one-page log go by their ids.
  const id = entry.element.getAttribute('id');
  const isInLog = !own && posts.length > 1 && posts.every(({ url }) => !url);
  const url =
    id && (isInLog || isComment(entry.element)) && cleanUrl(`#${id}`, page.canonical ?? page.address);
  return url ? { ...entry, url } : undefined;
}

/** An article with teasers under it is no feed. */
function hasOwnText({ title, regions: { body, prose } }: About): boolean {
  return title.isConfirmed && !!body && prose.get(body)! > 600 && !body.closest(anyEntry);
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
    const context = toCitation(withPlace(canonical ?? address, address), { name: document.title });
    return { url: context.url, title: context.name ?? '', context, passage: selection?.passage() };
  }
  const about = aboutPage(page);
  const own = ownEntry(entries, page, about);
  const position = selection?.node ?? clicked;
  const posts = entries.filter(
    ({ element }) => element !== own?.element && !about.regions.isInApart(element),
  );
  const named = address.includes('#')
    ? (entries.find(({ url }) => isSameAddress(url, address)) ?? namedComment(page))
    : undefined;
  // Words selected outside the comment that the address names are not that comment's.
  const isElsewhere = !!named && !!selection && !named.element.contains(selection.node);
  const pointed = pointedEntry(position, page, own, posts);
  const target = pointed ?? (isElsewhere ? undefined : named);
  const holdsTitle =
    target === named && about.title.isConfirmed && !!named?.element.contains(about.title.heading!);
  const isOther = !!target && target.element !== own?.element && !holdsTitle;
  const others = entries.filter(({ url, element }) => url && element !== own?.element);
  const likely = likelyEntry(page);
  const mayMeanAnother =
    others.some(({ element }) => element === likely?.element) ||
    (!own && !hasOwnText(about) && posts.some(({ url }) => url));
  const isOnOtherPage = isOther && addressKey(target.url) !== addressKey(address);
  return {
    ...(isOther
      ? describeEntry(page, target)
      : describePage(isElsewhere ? { ...page, address: withoutFragment(address) } : page, about, own)),
    passage: selection?.passage(isOnOtherPage ? target.element : undefined),
    hasOtherEntries: others.length > 0,
    isAmbiguous: !position && !named && mayMeanAnother,
  };
}

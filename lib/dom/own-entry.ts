import { hasSameSlug } from '@/lib/capture/canonical';
import { overlap, stemsOf, titlesAgree } from '@/lib/capture/titles';
import { isSameAddress } from '@/lib/post/address';
import { comparableText } from '@/lib/post/text';
import { withoutFragment } from '@/lib/post/url';
import type { About } from './about/about';
import { anyEntry, type Found } from './find-entries';
import { shownText } from './lines';
import { microformats } from './microformats';
import { isHomePage, type Page } from './source';

/** Whether the page's heading, title or layout says that it is about this entry. */
function pageAgrees(
  { element, url }: Found,
  { title, titles, regions }: About,
  page: Page,
  isAlone: boolean,
): boolean {
  const name = element.querySelector('.p-name, .entry-title, .summary, h1, h2, h3');
  const opening = comparableText(
    element.querySelector('.e-content, .p-content')?.textContent.slice(0, 600) ?? '',
  );
  const isTitled =
    (!!name && !!title.text && titlesAgree(shownText(name), title.text)) ||
    (comparableText(title.text).length >= 15 && opening.startsWith(comparableText(title.text)));
  const hasHeading = !!title.heading && element.contains(title.heading);
  let [inside, outside] = [0, 0];
  if (isAlone) {
    for (const [parent, length] of regions.prose) {
      if (element.contains(parent)) inside += length;
      else outside += length;
    }
  }
  if (url) {
    // It names another address, so it takes more to believe that this is the same post.
    if (isHomePage(page.address) || (!isAlone && !hasHeading)) return false;
    const isAlike = hasHeading && isAlone && overlap(title.text, stemsOf(shownText(title.heading!))) >= 0.6;
    const isAllThereIs = titles.length === 0 && outside === 0 && (hasHeading || !title.heading);
    // A title that only the entry's own heading gave is no second voice.
    const isDeclared = titles.some(
      (one) => overlap(title.text, stemsOf(one)) >= 0.6 || titlesAgree(one, title.text),
    );
    return ((isTitled || isAlike) && isDeclared) || isAllThereIs || hasSameSlug(url, page.address);
  }
  // An infobox bears the page's title too.
  if (!hasHeading && element.matches('.vevent') && element.closest('table')) return false;
  if (hasHeading || isTitled) return true;
  const isNamedOtherwise =
    title.isConfirmed && !!name?.matches('.p-name:not(.e-content, .p-content), .entry-title, .summary');
  return isAlone && (outside === 0 || (!isNamedOtherwise && inside > outside));
}

/** The entry that the page is about. A feed has none, and nor has a page whose only entries are beside its text. */
export function ownEntry(entries: Found[], page: Page, about: About): Found | undefined {
  const { address, canonical } = page;
  const main = entries.filter(
    ({ element, source }) => source !== microformats || !about.regions.isInApart(element),
  );
  for (const own of [withoutFragment(address), canonical, address]) {
    const matches = own ? main.filter(({ url }) => isSameAddress(url, own)) : [];
    // A list of recent posts may have this one too.
    const match = matches.find(({ element }) => element.contains(about.title.heading ?? null)) ?? matches[0];
    if (match && (!own!.includes('#') || /#[!/]/.test(own!))) return match;
  }
  const outer = main.filter(
    ({ element, source }) => source === microformats && !element.parentElement?.closest(anyEntry),
  );
  // A post often leaves out the link to itself, while the teasers around it need theirs.
  const unlinked = outer.filter(({ url }) => !url);
  const agreed = outer
    .slice(0, 50)
    .filter(
      (entry) =>
        pageAgrees(entry, about, page, outer.length === 1) &&
        (entry.url || unlinked.length === 1 || about.title.isConfirmed),
    );
  return agreed.length === 1 ? agreed[0] : undefined;
}

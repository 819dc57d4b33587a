import { hasSameSlug, trustedCanonical, withPlace } from '@/lib/capture/canonical';
import { couldBeShownName, namesIn } from '@/lib/capture/names';
import { titlesAgree } from '@/lib/capture/titles';
import { findDate } from '@/lib/capture/written-dates';
import { addressKey, isSameAddress } from '@/lib/post/address';
import { cleanUrl } from '@/lib/post/clean-url';
import { comparableText, excerpt, oneLine } from '@/lib/post/text';
import { withoutFragment } from '@/lib/post/url';
import type { Reading } from '@/lib/records/reading';
import type { About } from './about/about';
import { findPlace } from './about/place';
import { findWork } from './about/work';
import { card, type Entry, isNote, toCitation, withoutBlanks } from './entry';
import type { Found } from './find-entries';
import { content, microformats } from './microformats';
import { linkOf, type Page } from './source';

function toReading(page: Page, url: string, entry: Entry): Reading {
  const context = toCitation(url, entry);
  const title = context.name || excerpt(context.summary, 80) || excerpt(page.document.title, 300);
  return { url, title, context };
}

/** The permalink is held to the same tests as a canonical URL, and yields where that and the address agree. */
function ownUrl({ address, canonical }: Page, permalink = ''): string {
  const isSettled =
    !!canonical && isSameAddress(canonical, withoutFragment(address)) && !hasSameSlug(permalink, address);
  const isHere = addressKey(permalink) === addressKey(address);
  // A theme's link to the top of its post is no place that the user chose.
  const url = isHere && !/#[!/]/.test(permalink) ? withoutFragment(permalink) : permalink;
  const isTrusted = isHere || (!isSettled && trustedCanonical([url], address));
  return withPlace(url && isTrusted ? url : (canonical ?? address), address);
}

/** Joins what an entry's markup says with what its page does. */
function joined({ element, source }: Found, page: Page, { title, entry: readWhole }: About): Entry {
  const entry = source.read(element, page);
  // In a timeline's thread, the names and dates around a post are those of its neighbours.
  if (source !== microformats) return { ...entry, publication: title.site };
  const whole = readWhole();
  // Themes give every post hAtom's classes, and fill in few of them with care.
  const isFromTheme = element.matches('.hentry:not(.h-entry)');
  const repeatsText = comparableText(entry.content?.text.slice(0, 600) ?? '').startsWith(
    comparableText(title.text),
  );
  const hasHeading = title.isConfirmed && (isFromTheme || (element.contains(title.heading!) && !repeatsText));
  const isUntitled = isNote(entry) && !hasHeading && !(isFromTheme && !entry.name);
  const name = isFromTheme
    ? namesIn(entry.author?.name ?? '')
        .filter((one) => !one.includes(' ') || couldBeShownName(one))
        .join(', ')
    : entry.author?.name;
  const isSamePerson =
    !entry.author?.url || !whole.author?.url || isSameAddress(entry.author.url, whole.author.url);
  return {
    ...whole,
    ...withoutBlanks(entry),
    name: isUntitled ? '' : hasHeading ? title.text : entry.name || whole.name,
    author: name
      ? card(name, entry.author?.url)
      : isFromTheme || (whole.author && isSamePerson)
        ? whole.author
        : entry.author,
    summary: isFromTheme
      ? whole.summary || entry.summary
      : entry.summary || (entry.content?.text ? '' : whole.summary),
  };
}

/** Whether every link to the entry's address stands in its text, or reads as the title of another post. */
function isLinkToOther({ element, source, url }: Found, page: Page, title: string): boolean {
  if (source !== microformats || addressKey(url) === addressKey(page.address)) return false;
  const links = [...element.querySelectorAll('a')].filter((link) => isSameAddress(linkOf(link, page), url));
  const leadsOn = (link: Element): boolean => {
    const text = oneLine(link.textContent);
    if (link.querySelector('time') || findDate(text) || /perma/i.test(text) || titlesAgree(text, title))
      return false;
    return (element.contains(link.closest(content)) && /\p{L}/u.test(text)) || /\p{L} \S+ \S/u.test(text);
  };
  return links.length > 0 && links.every(leadsOn) && !hasSameSlug(url, page.address);
}

/** The page as a whole, with the entry that stands for it. */
export function describePage(page: Page, about: About, own?: Found): Reading {
  const permalink = own && !isLinkToOther(own, page, about.title.text) ? own.url : '';
  const reading = toReading(page, ownUrl(page, permalink), own ? joined(own, page, about) : about.entry());
  return { ...reading, ...withoutBlanks({ work: findWork(page, about), place: findPlace(page, about) }) };
}

/** One of the entries on a page. What the page says of itself is not about that. */
export function describeEntry(page: Page, { element, source, url }: Found): Reading {
  const here = page.address.includes('#') && url === page.address;
  return toReading(
    page,
    here ? withPlace(page.canonical ?? url, url) : cleanUrl(url),
    source.read(element, page),
  );
}

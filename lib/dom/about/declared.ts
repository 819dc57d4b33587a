import { hasMoved, namesPage } from '@/lib/capture/canonical';
import { overlap, stemsOf, titlesAgree } from '@/lib/capture/titles';
import { shownText } from '@/lib/dom/lines';
import { isDisplayed } from '@/lib/dom/rendering';
import { canonicalClaims, isHomePage, type Page } from '@/lib/dom/source';
import { oneLine } from '@/lib/post/text';
import { webUrl } from '@/lib/post/url';
import type { Regions } from './regions';
import { addressOf, isOfKind, ownThings, readThings, textIn, type Thing, titlesOf } from './schema';
import { decoded, readTags, type Tags } from './tags';

/** What a page says of itself to machines, less what an app has left from an earlier screen. */
export interface Declared {
  tags: Tags;
  things: Thing[];
  /** The best source first. The last is the tab's. */
  titles: string[];
  tabTitle: string;
  siteNames: string[];
  siteMottos: string[];
}

const titleTags = [
  'citation_title',
  'og:title',
  'twitter:title',
  'dc:title',
  'parsely-title',
  'sailthru:title',
];
const siteTags = ['og:site_name', 'citation_journal_title', 'application-name', 'apple-mobile-web-app-title'];
const isSocial = (name: string): boolean => /^(og|twitter|article):/.test(name);

export function readDeclared(page: Page, regions: Regions): Declared {
  const { document, address, base, loadedAs } = page;
  const everyTag = readTags(document);
  const everyThing = readThings(page, regions);
  const headings = [...document.querySelectorAll('h1')]
    .slice(0, 20)
    .filter((heading) => isDisplayed(heading) && !regions.isInApart(heading))
    .map(shownText)
    .filter(Boolean);
  // Apps put the number of unread messages first.
  let tabTitle = decoded(oneLine(document.title).replace(/^\(\d{1,3}\+?\) /, ''));
  let [tags, things] = [everyTag, everyThing];

  if (hasMoved(address, loadedAs)) {
    const heading = headings.find((one) => titlesAgree(one, tabTitle)) ?? headings[0] ?? '';
    // A short heading may be the app's word for a kind of screen, such as "Post".
    const isTabStale =
      headings.length === 1 &&
      heading.length >= 15 &&
      !!document.querySelector('main h1, article h1') &&
      !titlesAgree(heading, tabTitle) &&
      overlap(heading, stemsOf(tabTitle)) === 0;
    if (isTabStale) tabTitle = '';
    const isCurrent = (titles: string[], url?: string): boolean =>
      titles.some((title) => titlesAgree(title, heading)) ||
      (url ? namesPage(url, address, loadedAs) : titles.some((title) => titlesAgree(title, tabTitle)));
    const [claim] = canonicalClaims(document, base);
    const socialTitles = everyTag('og:title', 'twitter:title');
    const socialUrl = webUrl(everyTag('og:url')[0], base) ?? (page.canonical ? undefined : claim);
    const isSocialCurrent = isCurrent(socialTitles, socialUrl);
    // The other tags name no page, so they go the way of those that do.
    const isRestCurrent = socialTitles.length > 0 ? isSocialCurrent : !!page.canonical;
    // An app that has changed the title and left the address has left the date and the author too.
    const isOnlyTitle =
      !!socialUrl &&
      !isHomePage(socialUrl) &&
      !namesPage(socialUrl, address, loadedAs) &&
      namesPage(socialUrl, loadedAs!);
    tags = readTags(
      document,
      (name) =>
        (isSocial(name) ? isSocialCurrent : isRestCurrent) &&
        (!isOnlyTitle || /title|description/.test(name)),
    );
    things = everyThing.filter((thing) => isCurrent(titlesOf(thing), addressOf(thing, page)));
    if (heading && !isSocialCurrent && socialTitles.some((title) => titlesAgree(title, tabTitle)))
      tabTitle = '';
  }

  const given = [...tags(...titleTags), tabTitle].filter(Boolean);
  things = ownThings(things, page, [...given, ...(headings.length === 1 ? headings : [])]);
  const sites = everyThing.filter((thing) => isOfKind(thing, /^WebSite$/));
  const [site, ...otherNames] = siteTags.map((name) => everyTag(name)[0]);
  const names = [
    site,
    ...sites.map(({ name }) => name),
    ...otherNames,
    ...things.map((one) => one.publisher),
  ];
  return {
    tags,
    things,
    titles: [...tags('citation_title'), ...things.slice(0, 1).flatMap(titlesOf), ...given],
    tabTitle,
    siteNames: names.map(textIn).filter((name) => name && !webUrl(name)),
    siteMottos: sites.map(({ description }) => textIn(description)),
  };
}

import {
  isSameText,
  isSiteName,
  overlap,
  partsOf,
  restOf,
  stemsOf,
  titlesAgree,
  withoutLikelySite,
  withoutSite,
} from '@/lib/capture/titles';
import { shownText } from '@/lib/dom/lines';
import { isDisplayed } from '@/lib/dom/rendering';
import { isHomePage, linkOf, type Page } from '@/lib/dom/source';
import { addressKey } from '@/lib/post/address';
import { comparableText, oneLine } from '@/lib/post/text';
import type { Declared } from './declared';
import { leadsAway, mainParts, nameWords, type Regions } from './regions';

export interface Title {
  text: string;
  /** The element that shows it, or else the page's main heading. */
  heading?: Element;
  /** A heading and the page's metadata say the same. */
  isConfirmed: boolean;
  site: string;
  /** Every name that the site goes by. */
  siteNames: string[];
}

interface Heading {
  element: Element;
  text: string;
}

const headingMarkup =
  'h1, h2, h3, [role="heading"], [itemprop~="headline"], .entry-title, .post-title, .article-title, .headline, .title';

const isIndexLetter = (text: string): boolean => /^[a-z]$/.test(comparableText(text));

/** The name in the masthead, which many themes make the first heading of every page. */
function isMasthead(element: Element, page: Page): boolean {
  if (
    /\b(logo|brand|(site|blog) (title|name)|sitename)\b/.test(nameWords(element)) &&
    !element.closest('article')
  )
    return true;
  const link = element.closest('a[href]') ?? element.querySelector('a[href]');
  if (!link || !leadsAway(element, page)) return false;
  if (link.matches('[rel~="home"]')) return true;
  // In a post, it may lead to the front page of the site that the post is about.
  const url = linkOf(link, page);
  const isAbove = addressKey(page.address).startsWith(`${addressKey(url)}/`);
  return isAbove || (isHomePage(url) && !element.closest(mainParts));
}

/** `news.gazette.example` goes by "gazette" and "gazette.example" too. */
function hostNames({ address }: Page): string[] {
  const labels =
    URL.parse(address)
      ?.hostname.replace(/^www\./, '')
      .split('.') ?? [];
  const own = labels
    .slice(0, -1)
    .filter((label) => !/^(co|com|org|ac|gov|blog|news|docs|m|\w\w|\d+)$/.test(label));
  return [labels.join(''), labels.slice(-2).join(''), ...own];
}

/** How well a heading is borne out by the titles that the page declares. Zero when none has it as a part. */
function support(
  { element, text }: Heading,
  titles: { key: string; parts: ReturnType<typeof partsOf> }[],
  later: Heading[],
): number {
  const key = comparableText(text);
  const isInPost =
    !!element.closest(mainParts) || /\b(entry|post|article|page) title\b/.test(nameWords(element));
  const isInBanner = !isInPost && !!element.closest('header, #header, .header, [role="banner"]');
  const shares = titles.map(({ key: whole, parts }) => {
    const [place, share] = [parts.get(key), key.length / whole.length];
    if (
      !place ||
      (place === 'end' &&
        !isInPost &&
        later.some((other) => parts.get(comparableText(other.text)) === 'start'))
    )
      return 0;
    // The lesser part of a title is more likely the site or the section, unless it heads the post.
    const isDoubtful = place === 'start' ? isInBanner : !isInPost || !element.matches('h1');
    return share < 0.45 && isDoubtful ? 0 : share + (place === 'start' || place === 'whole' ? 0.3 : 0);
  });
  const best = Math.max(0, ...shares);
  const rank = element.matches('h1') ? 0.6 : element.matches('h2') ? 0.1 : 0;
  return best && best + rank + (isInPost ? 0.3 : 0) + shares.filter(Boolean).length / 20;
}

/** The heading of a page whose metadata words its title differently, or has none. */
function likelyHeading(headings: Heading[], title: string, page: Page): Heading | undefined {
  const own = headings.filter(({ element }) => !leadsAway(element, page));
  const stems = stemsOf(title);
  const isAlike = ({ text }: Heading): boolean =>
    overlap(text, stems) >= 0.5 && overlap(title, stemsOf(text)) >= 0.4;
  const firsts = own.filter(({ element }) =>
    element.matches('h1, .entry-title, .post-title, [itemprop~="headline"]'),
  );
  return (
    firsts.find(isAlike) ??
    own.find((one) => one.element.matches('h2') && isAlike(one)) ??
    firsts.find(({ element }) => element.closest(mainParts)) ??
    firsts[0] ??
    (title ? undefined : own.find(({ element }) => element.matches('h2, h3')))
  );
}

export function findTitle(page: Page, declared: Declared, { isInApart }: Regions): Title {
  const all = [...page.document.querySelectorAll(headingMarkup)]
    .filter((element) => !isInApart(element))
    .slice(0, 150)
    .filter((element) => element.textContent.length < 1000 && isDisplayed(element))
    .map((element) => ({ element, text: shownText(element) }))
    .filter(({ text }) => comparableText(text) && text.length <= 300);
  const mastheads = all.filter(({ element }) => isMasthead(element, page));
  const homeLinks = [...page.document.querySelectorAll('a[rel~="home"], a.navbar-brand, a[href="/"]')]
    .slice(0, 3)
    .map((link) => oneLine(link.textContent) || oneLine(link.querySelector('img')?.alt));
  const shownNames = [...mastheads.map(({ text }) => text), ...homeLinks];
  // A plugin may give the post's title as the site's name too.
  const isPostTitle = (name: string): boolean =>
    all.some(({ element, text }) => element.matches('article h1') && isSameText(text, name));
  const siteNames = [...declared.siteNames, ...shownNames, ...hostNames(page)].filter(
    (name) => name && !isPostTitle(name),
  );

  const stripped = declared.titles.map((title) => withoutSite(title, siteNames));
  const titles = stripped.map(({ title }) => title).filter(Boolean);
  const headings = all.filter(
    (one) =>
      !mastheads.includes(one) &&
      !(one.element.matches('h2, h3') && isIndexLetter(one.text)) &&
      !isSiteName(one.text, siteNames),
  );
  // A heading may hold the site's name as a part of its own: "Gazette - a history".
  const indexed = [...titles, ...declared.titles.filter((_title, index) => stripped[index]!.title)].map(
    (title) => ({
      key: comparableText(title),
      parts: partsOf(title),
    }),
  );
  const confirmed = headings
    .map((heading, index) => ({ ...heading, score: support(heading, indexed, headings.slice(index + 1)) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)[0];

  const fallback = bestDeclared(titles, stripped, declared.siteNames.length > 0);
  const heading = confirmed ?? likelyHeading(headings, fallback.title, page);
  // A project's front page may be a folder on a shared host.
  const isHome = isHomePage(page.address) || isSiteName(URL.parse(page.address)?.pathname ?? '', siteNames);
  const isOnly = headings.filter(({ element }) => element.matches('h1')).length === 1;
  // A kicker and a headline in one heading run together, where the metadata has a colon between them.
  const spaced = titles.find(
    (title) =>
      confirmed &&
      isSameText(title, confirmed.text) &&
      title.split(/: | /).length > confirmed.text.split(/: | /).length,
  );
  const isHeadingBest =
    !isHome && heading && (!fallback.title || isBetterWorded(heading, fallback.title, isOnly));
  const text = spaced ?? confirmed?.text ?? (isHeadingBest ? heading.text : fallback.title);
  const site =
    declared.siteNames.find((name) => !isPostTitle(name)) ??
    stripped.find((one) => one.site && !/^home$/i.test(one.site))?.site ??
    (restOf(declared.tabTitle, text) ||
      (text === fallback.title && fallback.site) ||
      mastheads[0]?.text ||
      '');
  // Only of its front page is a site's name the title.
  const name = text || (isHome ? site : '');
  return {
    text: name,
    heading: heading?.element,
    isConfirmed: !!confirmed,
    site: isSameText(site, name) ? '' : site,
    siteNames: [...siteNames, site],
  };
}

/** The title that another source bears out, else the first, without what looks like a site's name. */
function bestDeclared(
  titles: string[],
  stripped: ReturnType<typeof withoutSite>[],
  isSiteKnown: boolean,
): ReturnType<typeof withoutSite> {
  const isBorneOut = (title: string, index: number): boolean =>
    titles.some(
      (other, at) =>
        at !== index &&
        partsOf(other)
          .get(comparableText(title))
          ?.match(/whole|start/),
    );
  const title =
    titles.filter(isBorneOut).sort((a, b) => (titlesAgree(a, b) ? a.length - b.length : 0))[0] ?? titles[0];
  if (!title) return { title: '' };
  const isBare =
    isSiteKnown ||
    stripped.some(({ site }) => site) ||
    titles.some((other) => other.length > title.length && titlesAgree(title, other));
  return isBare && !title.includes(' | ') ? { title } : withoutLikelySite(title);
}

/** A title written for search engines adds words to the heading, and one for a tab may be cut short. */
function isBetterWorded(heading: Heading, title: string, isOnly: boolean): boolean {
  if (!heading.element.matches('h1, .entry-title, .post-title')) return false;
  if (/^(untitled( document| page)?|index|home|document|article|blog|news)$/i.test(title)) return true;
  const [shown, given] = [comparableText(heading.text), comparableText(title)];
  if (shown.includes(given)) return /(…|\.\.\.)$/.test(title);
  if (isOnly && heading.element.closest(mainParts) && shown.length >= 12) return true;
  return overlap(heading.text, stemsOf(title)) >= 0.6 && shown.length >= given.length * 0.4;
}

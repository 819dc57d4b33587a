import { couldBeShownName, namesIn } from '@/lib/capture/names';
import { toIsoDate } from '@/lib/capture/written-dates';
import { isSameAddress } from '@/lib/post/address';
import { cleanUrl } from '@/lib/post/clean-url';
import { isRecord, type Mf2, textOf, valuesOf } from '@/lib/post/mf2';
import { oneLine } from '@/lib/post/text';
import { webUrl } from '@/lib/post/url';
import { card, type Entry, withoutBlanks } from './entry';
import { parseItem, rootClasses } from './parse-item';
import { type EntrySource, linkOf, ownElements, type Page } from './source';

const entries = '.h-entry, .hentry, .h-event, .vevent, .h-cite.p-comment, .h-cite.u-comment';
export const content = '.e-content, .p-content, .entry-content, .description';
const feeds = '.h-feed, .hfeed';
const roots = rootClasses.map((name) => `.${name}`).join(', ');

const isItem = (value: unknown): value is Mf2 => isRecord(value) && isRecord(value.properties);
const texts = (item: Mf2, name: string): string[] =>
  valuesOf(item.properties[name]).map((value) =>
    oneLine(isItem(value) ? texts(value, 'name')[0] : textOf(value)),
  );

/** Of several URLs: the one we are at, then one on this site, then the first. */
function bestUrl(urls: string[], { address }: Page): string {
  const origin = URL.parse(address)?.origin;
  return (
    urls.find((url) => isSameAddress(url, address)) ??
    urls.find((url) => new URL(url).origin === origin) ??
    urls[0] ??
    ''
  );
}

/** The h-card on this page that stands for `url`. The author's own page is never fetched. */
function cardFor(url: string, page: Page, name?: string): Entry['author'] {
  const linksThere = (link: Element): boolean => isSameAddress(linkOf(link, page), url);
  const element = [...page.document.querySelectorAll('.h-card, .vcard')].find((one) =>
    [one, ...one.querySelectorAll('[href]')].some(linksThere),
  );
  const item = element && parseItem(element, page);
  const isTheirs = item && texts(item, 'url').some((own) => isSameAddress(own, url));
  return card(isTheirs ? texts(item, 'name')[0] : name, url);
}

function feedAuthor(element: Element, page: Page): unknown {
  const feed = element.parentElement?.closest(feeds);
  const authors = feed ? ownElements(feed, '.p-author, .u-author, .author', roots) : [];
  return feed && authors.length > 0 ? parseItem(feed, page, authors)?.properties.author?.[0] : undefined;
}

/** The authorship rules: the entry's author, else its feed's, else `rel=author` on a permalink page. */
function authorOf(item: Mf2, element: Element, page: Page, isOwnPage: boolean): Entry['author'] {
  const author = item.properties.author?.[0] ?? feedAuthor(element, page);
  if (isItem(author))
    return card(
      texts(author, 'name')[0] || oneLine(textOf({ value: Reflect.get(author, 'value') })),
      texts(author, 'url')[0],
    );
  const text = oneLine(textOf(author));
  if (text) return webUrl(text) ? cardFor(text, page) : card(text);
  const link = (isOwnPage ? page.document : element).querySelector('[rel~="author"][href]') ?? undefined;
  // The link may read "About me".
  const [name] = namesIn(link?.textContent ?? '').filter(couldBeShownName);
  return linkOf(link, page) ? cardFor(linkOf(link, page), page, name) : undefined;
}

/** hAtom's `published`, which the parser does not map. */
function classicDate(element: Element): string {
  const [date] = ownElements(element, '.published', roots);
  return oneLine(date?.getAttribute('datetime') ?? date?.getAttribute('title') ?? date?.textContent);
}

/** The addresses that an entry marks as its own. Words are no address, however much they look like one. */
function markedUrls(entry: Element, page: Page): string[] {
  const origin = URL.parse(page.address)?.origin;
  return ownElements(entry, '.u-url, .u-uid, [rel~="bookmark"], .vevent .url', roots).flatMap((link) => {
    if (link.matches(roots)) return [];
    const values = [...link.querySelectorAll('.value')].map(({ textContent }) => textContent).join('');
    const given =
      link.getAttribute('href') ??
      link.getAttribute('value') ??
      link.querySelector('.value-title')?.getAttribute('title') ??
      webUrl((values || link.getAttribute('title') || link.textContent).trim());
    const url = cleanUrl(given, page.base);
    const text = link.parentElement!.closest(content);
    // In an entry's text, links to related posts and to other sites carry these marks too.
    const isInSentence =
      link.matches('.mention, .hashtag') ||
      (link.nextSibling?.nodeType === link.TEXT_NODE && /\p{L}/u.test(link.nextSibling.textContent!));
    const isMention =
      !!text &&
      text !== entry &&
      entry.contains(text) &&
      (!link.matches('.u-url, .u-uid') ||
        (isInSentence && !link.querySelector('time')) ||
        URL.parse(url)?.origin !== origin);
    return url && (!isMention || isSameAddress(url, page.address)) ? [url] : [];
  });
}

/** A link that is all there is to an entry. */
function onlyLink(entry: Element): Element | undefined {
  const link = entry.children.length === 1 ? entry.querySelector('a[href]') : null;
  const isAll = link && !link.closest(content) && oneLine(link.textContent) === oneLine(entry.textContent);
  return isAll && !link.matches(`${roots}, [class*="u-"]`) ? link : undefined;
}

export const microformats: EntrySource = {
  selector: entries,

  permalink(element, page) {
    const urls = markedUrls(element, page);
    if (urls.length > 0) return bestUrl(urls, page);
    // Themes link an entry's heading to it, often without marking the link.
    const [heading] = ownElements(
      element,
      'a.p-name, .p-name:not(.e-content, .p-content) > a:only-child, a.entry-title, .entry-title > a',
      roots,
    );
    const isWholeName =
      heading?.matches('.p-name, .entry-title') ||
      oneLine(heading?.textContent) === oneLine(heading?.parentElement!.textContent);
    const url =
      isWholeName && !heading?.matches('[class*="-of"], .u-in-reply-to') ? linkOf(heading, page) : '';
    return (
      linkOf(element, page) ||
      (URL.parse(url)?.origin === URL.parse(page.address)?.origin ? url : '') ||
      linkOf(onlyLink(element), page)
    );
  },

  read(element, page) {
    const item = parseItem(element, page);
    if (!item) return {};
    const first = (...names: string[]): string | undefined =>
      names.flatMap((name) => texts(item, name)).find(Boolean);
    const url = microformats.permalink(element, page);
    const isOwnPage =
      isSameAddress(url, page.canonical ?? page.address) ||
      page.document.querySelectorAll(entries).length === 1;
    const text = first('content', 'description');
    return withoutBlanks<Entry>({
      type: item.type.includes('h-event') ? 'event' : 'entry',
      url,
      name: first('name'),
      author: authorOf(item, element, page, isOwnPage),
      published: toIsoDate(first('published') || classicDate(element), page.document.documentElement.lang),
      updated: toIsoDate(first('updated'), page.document.documentElement.lang),
      start: first('start'),
      summary: first('summary'),
      content: text ? { text } : undefined,
      // A nested h-card tags a person, not a subject.
      category: valuesOf(item.properties.category).filter((tag) => typeof tag === 'string'),
    });
  },
};

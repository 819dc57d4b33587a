import {
  bylineLead,
  connector,
  couldBeShownName,
  inReadingOrder,
  isPersonal,
  namesIn,
} from '@/lib/capture/names';
import { isSameText, isSiteName } from '@/lib/capture/titles';
import { findDate } from '@/lib/capture/written-dates';
import { card, type Entry } from '@/lib/dom/entry';
import { shownText } from '@/lib/dom/lines';
import { isElement, isText } from '@/lib/dom/rendering';
import { linkOf, type Page } from '@/lib/dom/source';
import { isRecord, valuesOf } from '@/lib/post/mf2';
import { comparableText, oneLine } from '@/lib/post/text';
import { webUrl } from '@/lib/post/url';
import type { Declared } from './declared';
import { isProse, marked, type PostText } from './opening';
import { nameWords } from './regions';
import { isOfKind, textIn } from './schema';
import { unmarkedAuthor } from './unmarked-author';

export interface Credit {
  name: string;
  url?: string;
  /** The page says that it is a person, or that it is not. */
  isPerson?: boolean;
}

const authorNames =
  /\b(authors?|by ?line|byl|writer|autor(in|en)?|auteurs?|autore|posted by|submitted|user ?name|hnuser|nickname)\b/;
const notTheName =
  /\b(bio|biography|description|avatar|image|img|photo|role|job|position|title|affiliations?|social|follow|twitter|date|time|count|label|quote|book|editor|translator|reviewer)\b/;
const profilePath =
  /\/(authors?|autor(en|es)?|auteurs?|autori|by|byline|contributors?|journalists?|writers?|staff)\/[^/]/i;

const noNames =
  'sup, [rel~="category"], [rel~="tag"], a[href*="/category/"], a[href*="/tag/"], a[href*="/topic"]';

function isAuthorMark(element: Element): boolean {
  if (element.matches('[rel~="author"], [itemprop~="author"], [itemprop~="creator"]')) return true;
  if (/(^|[: ])(author|creator)$/.test(element.getAttribute('property') ?? '')) return true;
  if (element.matches('a') && profilePath.test(element.getAttribute('href') ?? '')) return true;
  return nameWords(element)
    .split(',')
    .some((name) => authorNames.test(name) && !notTheName.test(name));
}

/** The texts in an element, one for each piece of markup. */
function pieces(element: Element, text: PostText): string[] {
  return [...element.childNodes].flatMap((node) => {
    if (isText(node)) return oneLine(node.data) || [];
    if (!isElement(node) || !text.places.has(node) || node.matches(noNames)) return [];
    return node.matches('a, .fn, [itemprop~="name"]') && !node.querySelector('div, p, br, sup, time')
      ? shownText(node) || []
      : pieces(node, text);
  });
}

/** A byline up to the first piece that is not joined on by "and" or a comma: a job, a date, a button. */
function creditLine(parts: string[]): string {
  const lead = parts.findIndex((part) => bylineLead.test(part));
  const joins = new RegExp(`^${connector.source}`, 'u');
  const isOpen = new RegExp(`${connector.source}$`, 'u');
  let line = '';
  for (const part of parts.slice(Math.max(lead, 0))) {
    const names = line.replace(bylineLead, '');
    if (!names && /^(about|meet) the (author|writer)s?:?$/i.test(part)) continue;
    if (!names && (findDate(part)?.before === '' || !/\p{L}{2}/u.test(part))) continue;
    const isFamilyName =
      /^\p{Lu}\p{Ll}+ \p{Lu}\p{L}+$/u.test(`${names} ${part}`) && isPersonal(`${names} ${part}`);
    if (names && !joins.test(part) && !isOpen.test(line) && !isFamilyName) break;
    line = oneLine(`${line} ${part}`);
  }
  return line;
}

function creditsIn(element: Element, text: PostText, page: Page): Credit[] {
  if (element.textContent.length > 3000 || element.closest('blockquote, figure, pre, code')) return [];
  const line = text.lines[text.places.get(element)!];
  // A name in a sentence is someone that the post speaks of.
  if (line && isProse(line) && line.text.length > 100 && !element.matches('[rel~="author"]')) return [];
  const inner = [
    ...element.querySelectorAll('.fn, [itemprop~="name"], [rel~="author"], [class*="name" i]'),
  ].filter(
    (one) =>
      text.places.has(one) && !one.matches('.firstname, .surname, .given-name, .family-name, .othername'),
  );
  const namesOf = (one: Element): string[] => namesIn(creditLine(pieces(one, text))).filter(couldBeShownName);
  const named = inner.flatMap(namesOf);
  const links = [element.closest('a'), ...element.querySelectorAll('a')];
  return (
    named.some(isPersonal)
      ? named.filter(isPersonal)
      : named.length > 0
        ? named.slice(0, 1)
        : namesOf(element)
  ).map((name) => ({
    name,
    url: linkOf(links.find((link) => link && isSameText(link.textContent, name)) ?? undefined, page),
  }));
}

/** "By Edda Rook" or "Posted on 6 May by Edda Rook", with no markup to say so. */
function writtenByline(text: PostText): Credit[] {
  for (const index of text.head) {
    const line = text.lines[index]!;
    if (line.text.length > 160 || line.block.closest('blockquote, figure, pre, h1')) continue;
    // A reviewer or an editor may be named first.
    const writers = namesIn(/[-–—|·•.] (Written by .*)/.exec(line.text)?.[1] ?? '').filter(isPersonal);
    if (writers.length > 0) return writers.map((name) => ({ name }));
    const late =
      /^(?:(?:posted|published|written|publié|publicado|veröffentlicht)\b.*?|.*\d{4}.{0,14}?)\s((?:by|von|par|por|door) .*)|\s(作者[:：].*)/i.exec(
        line.text,
      );
    const isLate =
      late &&
      !/©|\b(copyright|edit|updat|review|modif|photo|translat|power)/i.test(
        line.text.replace(late[1] ?? '', ''),
      );
    if (!bylineLead.test(line.text) && !isLate) continue;
    const isLabel = !line.text.replace(bylineLead, '');
    const parts = pieces(line.block, text);
    const isMarkedUp =
      parts.length > 1 && line.block.textContent.length < 400 && parts.some((part) => bylineLead.test(part));
    const credit = isLabel
      ? (text.lines[index + 1]?.text ?? '')
      : isMarkedUp
        ? creditLine(parts)
        : ((bylineLead.test(line.text) ? line.text : (late![1] ?? late![2])) ?? '');
    const names = namesIn(credit).filter(couldBeShownName);
    // "By default, …" and "By Monday it was over" begin the same way.
    const isSentence =
      /(\s\p{Ll}+){3}/u.test(line.text.slice(line.text.indexOf(names[0] ?? ''))) && /[.:]$/.test(line.text);
    const isSure =
      names.some(isPersonal) ||
      isLate ||
      /[:：]/.test(line.text.slice(0, 9)) ||
      line.linked > 0 ||
      names[0]?.includes(' ');
    if (names.length > 0 && isSure && !isSentence) return names.map((name) => ({ name }));
  }
  return [];
}

/** The byline at the head of a post, and the one that all the marks further on agree about. */
export function shownCredits(text: PostText, page: Page): { near: Credit[]; far: Credit[] } {
  const { near, far } = marked(text, isAuthorMark);
  const read = (element: Element): Credit[] => creditsIn(element, text, page);
  const outer = near.find((element) => read(element).length > 0);
  // A byline may begin with a section's name, and mark the author inside it.
  const isVague = !!outer && !read(outer).some(({ name }) => isPersonal(name));
  const first =
    (isVague && near.find((one) => one !== outer && outer.contains(one) && read(one).length > 0)) || outer;
  // Each of several authors may have a mark of their own, side by side.
  const beside = near.filter(
    (one) =>
      one === first ||
      (one.localName === first?.localName &&
        one.getAttribute('class') === first.getAttribute('class') &&
        text.lines
          .slice(text.places.get(first), text.places.get(one))
          .every(({ text }) => text.length < 50) &&
        first.parentElement?.parentElement?.contains(one) &&
        !findDate(first.parentElement.textContent.split(one.textContent)[0]!) &&
        read(one).every(({ name }) => isPersonal(name))),
  );
  const later = far
    .slice(0, 30)
    .map(read)
    .filter((credits) => credits.length > 0);
  const isAgreed = new Set(later.map(([credit]) => credit!.name)).size === 1;
  return { near: first ? beside.flatMap(read) : writtenByline(text), far: isAgreed ? later[0]! : [] };
}

function schemaCredits({ things }: Declared, { base }: Page): Credit[][] {
  return things.map((thing) =>
    valuesOf(thing.author ?? thing.creator).flatMap((author) => {
      const item = isRecord(author) ? author : { name: author };
      const name = textIn(item.name) || `${textIn(item.givenName)} ${textIn(item.familyName)}`;
      const isPerson = isOfKind(item, /Organization$/) ? false : undefined;
      return namesIn(inReadingOrder(name)).map((one) => ({
        name: one,
        url: webUrl(textIn(item.url), base),
        isPerson,
      }));
    }),
  );
}

export function toCard(credits: Credit[]): Entry['author'] {
  const names = [...new Map(credits.map(({ name }) => [comparableText(name), name])).values()];
  return names.length > 0
    ? card(names.join(', '), names.length === 1 ? credits[0]!.url : undefined)
    : undefined;
}

export function findAuthor(
  page: Page,
  declared: Declared,
  siteNames: string[],
  text?: PostText,
): Entry['author'] {
  const { tags } = declared;
  const tagged = (name: string): Credit[] =>
    tags(name)
      .flatMap((value) => value.split(';'))
      .flatMap((value) => namesIn(inReadingOrder(value.trim(), name === 'citation_author')))
      .map((one) => ({ name: one }));
  // A site may bear its owner's name. Otherwise its name says nothing of who wrote a page.
  const isPublisher =
    tags('article:publisher', 'fb:app_id', 'fb:pages').length > 0 ||
    declared.things.some((thing) => isOfKind(thing, /^(News|Product)/));
  const withoutSite = (credits: Credit[]): Credit[] => {
    const isSite = ({ name }: Credit): boolean =>
      isSiteName(name, siteNames) ||
      (!isPersonal(name) && name.split(' ').some((word) => isSiteName(word, siteNames)));
    const others = credits.filter((credit) => !isSite(credit));
    const isOwner = ({ name, isPerson }: Credit): boolean =>
      isPersonal(name) && (isPerson ?? (!isPublisher || credits === near));
    return others.length > 0 ? others : credits.filter(isOwner);
  };
  const { near = [], far = [] } = text ? shownCredits(text, page) : {};
  const general = [
    'parsely-author',
    'sailthru:author',
    'byl',
    'article:author',
    'og:article:author',
    'og:author:username',
    'author',
    'dc:creator',
  ].map(tagged);
  const isLabelled = /^written by$/i.test(tags('twitter:label1')[0] ?? '');
  const schema = schemaCredits(declared, page);
  const shown = comparableText(
    text?.head.map((index) => text.lines[index]!.text.slice(0, 200)).join('') ?? '',
  );
  const isShown = (credits: Credit[]): boolean =>
    credits.some(({ name }) => shown.includes(comparableText(name)));
  const isPeople = (credits: Credit[]): boolean =>
    credits.some(({ name, isPerson }) => isPerson ?? isPersonal(name));
  // On a post, a name of one word is a user's. Elsewhere it is more likely a firm's.
  const isArticle = tags('og:type')[0] === 'article' && !isPublisher;
  const asCredits = (name?: string | null): Credit[] =>
    namesIn(name ?? '')
      .filter(isPersonal)
      .map((one) => ({ name: one }));
  const ranked = [
    tagged('citation_author'),
    tagged('citation_authors'),
    ...schema.filter(isPeople),
    // A tag may name the site's owner on every page, so the byline goes first unless they agree.
    ...general.filter((credits) => isPeople(credits) && isShown(credits)),
    isPeople(near) ? near : [],
    ...schema,
    ...general.filter(isPeople),
    near,
    isLabelled ? tagged('twitter:data1') : [],
    far,
    asCredits(text && unmarkedAuthor(text)),
    asCredits(page.document.querySelector('link[rel~="author"]')?.getAttribute('title')),
    ...general.filter(
      (credits) => isShown(credits) || (isArticle && credits.every(({ name }) => !name.includes(' '))),
    ),
  ];
  return toCard(ranked.map(withoutSite).find((credits) => credits.length > 0) ?? []);
}

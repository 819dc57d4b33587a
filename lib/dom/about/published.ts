import { hasMoved } from '@/lib/capture/canonical';
import { findDate, toIsoDate } from '@/lib/capture/written-dates';
import { shownText } from '@/lib/dom/lines';
import type { Page } from '@/lib/dom/source';
import { fold } from '@/lib/post/text';
import type { Declared } from './declared';
import { isProse, marked, type PostText } from './opening';
import { nameWords } from './regions';
import { textIn } from './schema';

const publishedTags = [
  'article:published_time',
  /^citation_(publication_date|date|online_date|cover_date)$/,
  /^(dc:(date:)?(issued|created)|prism:publicationdate)$/,
  /(^|[:_-])(pub(lish(ed)?|lication)?[_-]?(date|time|at)|date[_-]?published|published|release_date|ptime|pdate)$/,
];
/** These are as often the day of the last change, or of the visit. */
const vagueTags = [
  'dc:date',
  'date',
  'sailthru:date',
  'displaydate',
  /(^|[:_-])(created|creation[_-]?date)$/,
];

const changeWords =
  /updat|modif|edited|revis|reviewed|aktualis|geandert|stand:|mis a jour|actualiz|atualiz|aggiorn|bijgewerkt|обновл|更新|수정/;
const otherWords =
  /\b(joined|since|registered|retrieved|accessed|archived|received|accepted|born|deadline|expires|until|ends|starts|delivery|generated)\b/;
const dateNames =
  /\b(date|datetime|dateline|timestamp|time|published|pubdate|postdate|posted|created|datum|fecha|age)\b/;

interface Shown {
  date: string;
  isChange: boolean;
}

/** The line above, if it is only a label such as "Last updated". */
function labelAbove({ lines }: PostText, index: number): string {
  const label = lines[index - 1]?.text ?? '';
  return label.length < 25 && !/\d/.test(label) && !lines[index - 1]?.block.matches('h1')
    ? fold(label).normalize()
    : '';
}

function markedDate(element: Element, text: PostText, locale: string): Shown[] {
  const line = text.lines[text.places.get(element)!];
  if (element.textContent.length > 600 || element.closest('blockquote, pre, code, del, ins')) return [];
  // A date in a sentence is one that the post speaks of.
  if (line && isProse(line) && line.text.length > 120 && line.block.contains(element)) return [];
  const own = shownText(element);
  const values = ['datetime', 'content', 'title', 'data-time', 'data-timestamp'].map((name) =>
    element.getAttribute(name),
  );
  const inner = element.querySelector('[datetime]') ? [] : [own];
  const date = [...values, ...inner].map((value) => toIsoDate(value, locale)).find(Boolean);
  const lead = own && line?.text.includes(own) ? line.text.slice(0, line.text.indexOf(own)).slice(-25) : '';
  const beside = fold(`${lead} ${findDate(own, locale)?.before ?? own}`).normalize();
  const label = beside.trim() || labelAbove(text, text.places.get(element)!);
  if (!date || otherWords.test(label)) return [];
  const names =
    `${nameWords(element)} ${element.getAttribute('itemprop') ?? element.getAttribute('property') ?? ''}`.toLowerCase();
  return [
    { date, isChange: changeWords.test(label) || (changeWords.test(names) && !names.includes('published')) },
  ];
}

/** A short line that is little more than a date. */
function writtenDate(text: PostText, index: number, locale: string): Shown[] {
  const line = text.lines[index]!;
  const found =
    line.text.length <= 160 && !line.block.closest('pre, blockquote') && findDate(line.text, locale);
  if (!found || line.text.endsWith(':')) return [];
  const label = found.before || labelAbove(text, index);
  if (otherWords.test(label)) return [];
  const isSentence =
    isProse(line) &&
    (found.before + found.after).split(' ').length > 6 &&
    !/^(posted|publi|written|this entry)/.test(found.before);
  if (isSentence) return [];
  const next = findDate(found.after, locale);
  const original =
    next && /publi|posted|created/.test(next.before) ? [{ date: next.day, isChange: false }] : [];
  return [{ date: found.day, isChange: changeWords.test(label) }, ...original];
}

/** The dates at the head of a post, and the one that all the marks further on agree about. */
export function shownDates(
  text: PostText,
  locale: string,
): { near?: string; far?: string; changed?: string } {
  const isMark = (element: Element): boolean =>
    element.matches(
      'time, [datetime], [itemprop~="datePublished"], [property*=":date"], [property$="datePublished"]',
    ) || dateNames.test(nameWords(element));
  const { near, far } = marked(text, isMark);
  const read = (element: Element): Shown[] => markedDate(element, text, locale);
  const first = [...near.flatMap(read), ...text.head.flatMap((index) => writtenDate(text, index, locale))];
  const changes = new Set(first.filter(({ isChange }) => isChange).map(({ date }) => date.slice(0, 10)));
  const closing = text.lines
    .map((line, index) => (/^(posted|published|written|this entry was)\b/i.test(line.text) ? index : -1))
    .filter((index) => index >= text.start);
  const later = [
    ...far.slice(0, 30).flatMap(read),
    ...closing.slice(0, 10).flatMap((index) => writtenDate(text, index, locale)),
  ].filter(({ isChange }) => !isChange);
  const originals = first.filter(({ isChange }) => !isChange);
  return {
    near: (originals.find(({ date }) => !changes.has(date.slice(0, 10))) ?? originals[0])?.date,
    far: new Set(later.map(({ date }) => date.slice(0, 10))).size === 1 ? later[0]!.date : undefined,
    changed: first[0]?.date,
  };
}

export function localeOf({ document }: Page): string {
  return document.documentElement.lang;
}

export function findPublished(page: Page, { tags, things }: Declared, text?: PostText): string {
  const locale = localeOf(page) || tags('og:locale')[0] || '';
  const first = (values: (string | null | undefined)[]): string | undefined =>
    values.map((value) => toIsoDate(value, locale)).find(Boolean);
  const loose = hasMoved(page.address, page.loadedAs)
    ? []
    : page.document.querySelectorAll('meta[itemprop~="datePublished"]');
  const stated = first([
    ...things.map((thing) => textIn(thing.datePublished ?? thing.uploadDate ?? thing.datePosted)),
    ...tags(...publishedTags),
    loose.length === 1 && !loose[0]!.closest('body [itemscope]') ? loose[0]!.getAttribute('content') : '',
  ]);
  if (stated) return stated;
  const { near, far, changed } = text ? shownDates(text, locale) : {};
  const path = URL.parse(page.canonical ?? page.address)?.pathname ?? '';
  const inAddress = /\/((?:19|20)\d\d[/-](?:\d\d?|[a-z]{3})[/-]\d\d?)[/-][^/]/.exec(path)?.[1];
  // Journals often give only the year or the month of an issue.
  const issue = tags(/^citation_(publication_date|date|year)$/, 'dc:date').find((value) =>
    /^\d{4}([/-]\d\d)?$/.test(value),
  );
  return (
    near ??
    first([...things.map((thing) => textIn(thing.dateCreated)), ...tags(...vagueTags)]) ??
    far ??
    first([inAddress?.replaceAll('/', '-')]) ??
    issue?.replace('/', '-') ??
    changed ??
    ''
  );
}

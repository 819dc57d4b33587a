import { fold } from '@/lib/post/text';

const languages = 'en de fr es pt it nl sv da nb fi pl cs ro hu tr id ru uk el'.split(' ');
const monthNames = new Map<string, string[][]>();

/** Each month's names: in a date, alone and shortened. */
function monthsIn(language: string): string[][] {
  if (!monthNames.has(language)) {
    const styles = [{ month: 'long', day: 'numeric' }, { month: 'long' }, { month: 'short' }] as const;
    const formats = styles.map(
      (style) => new Intl.DateTimeFormat(language, { ...style, calendar: 'gregory' }),
    );
    const name = (format: Intl.DateTimeFormat, month: number): string =>
      format.formatToParts(new Date(2001, month, 15)).find(({ type }) => type === 'month')?.value ?? '';
    const namesOf = (month: number): string[] =>
      formats.map((one) => fold(name(one, month)).replace('.', ''));
    monthNames.set(
      language,
      Array.from({ length: 12 }, (_, month) => namesOf(month)),
    );
  }
  return monthNames.get(language)!;
}

/** From 1 to 12, or 0 for any other word. */
function monthOf(word: string, locale: string): number {
  const isNamed = (name: string): boolean => name === word || (word.length <= 4 && name.startsWith(word));
  for (const language of [...(/^[a-z]{2,3}\b/.exec(locale) ?? []), ...languages]) {
    const month = monthsIn(language).findIndex((names) => names.some(isNamed)) + 1;
    if (month) return month;
  }
  return 0;
}

function isoDay(year: unknown, month: unknown, day: unknown): string {
  const date = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)));
  const exists = date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day);
  // Publishing systems write year 1 or the start of Unix time for a date that is not set.
  const isSet = Number(year) > 1600 && Number(year) < 2200 && date.getTime() !== 0;
  return exists && isSet ? date.toISOString().slice(0, 10) : '';
}

/** 3/4/2031 is two different days, and only the page's language can tell which. */
function numericDay([, first, mark, second, year]: string[], locale: string): string {
  const [dayFirst, monthFirst] = [isoDay(year, second, first), isoDay(year, first, second)];
  if (!dayFirst || !monthFirst || dayFirst === monthFirst) return dayFirst || monthFirst;
  if (mark === '.') return dayFirst;
  return locale === 'en-us' ? monthFirst : /^(en)?$/.test(locale) ? '' : dayFirst;
}

const forms: [RegExp, (match: string[], locale: string) => string][] = [
  [
    /(?<!\d)(\d{4}) ?[-/.年년] ?(\d\d?) ?[-/.月월] ?(\d\d?)(?!\d)/gu,
    ([, year, month, day]) => isoDay(year, month, day),
  ],
  [
    /(?<![\d:])(\d\d?)(?:st|nd|rd|th|er|o|\.)?[ -]?(?:de |of )?([\p{L}\p{M}]{3,})\.?,?[ -](?:del? )?(\d{4})(?!\d)/gu,
    ([, day, month, year], locale) => isoDay(year, monthOf(month!, locale), day),
  ],
  [
    /(?<!\p{L})(\p{L}{3,})\.? (\d\d?)(?:st|nd|rd|th)?(?:, ?| )(?:[\d:]{8} (?:\S+ )?)?(\d{4})(?!\d)/gu,
    ([, month, day, year], locale) => isoDay(year, monthOf(month!, locale), day),
  ],
  [
    /(?<!\d)(\d{4})\.?[ -](\p{L}{3,})\.?[ -](\d\d?)(?!\d)/gu,
    ([, year, month, day], locale) => isoDay(year, monthOf(month!, locale), day),
  ],
  [/(?<![\d.])(\d\d?)([./-]) ?(\d\d?)\2 ?(\d{4})(?!\d)/gu, numericDay],
];

/** The first day that a short text names, in ISO 8601, with the words on either side, folded for searching. */
export function findDate(
  written: string,
  locale = '',
): { day: string; before: string; after: string } | undefined {
  const text = fold(written.slice(0, 300)).normalize().replace(/\s+/g, ' ');
  const found = forms.flatMap(([form, read]) =>
    [...text.matchAll(form)].map((match) => ({
      day: read(match, locale.toLowerCase().replace('_', '-')),
      before: text.slice(0, match.index),
      after: text.slice(match.index + match[0].length),
    })),
  );
  return found.filter(({ day }) => day).sort((a, b) => a.before.length - b.before.length)[0];
}

/** A value that is meant as a date, in ISO 8601. It keeps its time where that is in the standard form. */
export function toIsoDate(value: string | null | undefined, locale = ''): string {
  const text = (value ?? '').trim();
  const [, year, month, day, time] =
    /^(\d{4})-?(\d\d)-?(\d\d)(?:([T ]\d\d:\d\d[\d:.]* ?(?:Z|[+-]\d\d:?\d\d)?$)|T?\d{6}Z?$|$)/.exec(text) ??
    [];
  if (year) return isoDay(year, month, day) && isoDay(year, month, day) + (time ?? '');
  if (/^[12]\d{9}(\d{3})?$/.test(text)) return new Date(Number(text.padEnd(13, '0'))).toISOString();
  return findDate(text, locale)?.day ?? '';
}

import { fail } from '@/lib/strings/problem';
import { localOffset } from './dates';

const pad = (value: number | string, length = 2): string => String(value).padStart(length, '0');

const months = 'january february march april may june july august september october november december'.split(
  ' ',
);
const weekday = /\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*\b/i;

/** Abbreviations that mean one offset only. CST, IST and BST, for instance, do not. */
const zones: Record<string, string[]> = {
  Z: ['z', 'ut', 'utc', 'gmt'],
  '+01:00': ['cet'],
  '+02:00': ['cest', 'eet'],
  '+03:00': ['eest'],
  '+09:00': ['jst'],
  '-04:00': ['edt'],
  '-05:00': ['est'],
  '-06:00': ['mdt'],
  '-07:00': ['mst', 'pdt'],
  '-08:00': ['pst'],
};

const clock =
  /(?:t|\s|,|\bat\b)+(\d\d?)(?=:|\s*[ap]\.?m)(?::(\d\d)(?::(\d\d)([.,]\d+)?)?)?\s*(?:([ap])\.?m\b\.?)?\s*((?:utc|gmt)?\s*[+-](?:\d{3,4}|\d\d?(?::\d\d)?)|[a-z]{1,4}\b)?/;

type Day = [year: number, month: number, day: number];

function readDay(text: string): Day | 'ambiguous' | undefined {
  const tokens = text.replace(weekday, '').replace(/(?<=\d)(st|nd|rd|th)\b|\bof\b|[年月日]/g, ' ');
  const parts = (/^\s*(\d{4})(\d\d)(\d\d)\s*$/.exec(tokens)?.slice(1) ?? tokens.split(/[\s,./-]+/)).filter(
    Boolean,
  );
  if (parts.length !== 3) return undefined;
  const digits = parts.filter((part) => /^\d+$/.test(part));
  const yearAt = digits.findIndex((part) => part.length === 4);
  const [first, second] = digits.filter((_, index) => index !== yearAt).map(Number) as [number, number];
  if (digits.length < 2) return undefined;
  if (yearAt < 0) return 'ambiguous';
  const year = Number(digits[yearAt]);
  if (digits.length === 2) {
    const name = parts.find((part) => !digits.includes(part))!;
    return [year, months.findIndex((month) => name.length >= 3 && month.startsWith(name)) + 1, first];
  }
  if (yearAt === 0) return [year, first, second];
  if (yearAt === 1) return undefined;
  // With dots the day comes first wherever that form is used; with slashes or dashes it depends on the country.
  if (first > 12 || first === second || (/^\s*\d+\.\s*\d+\./.test(tokens) && second <= 12))
    return [year, second, first];
  return second > 12 ? [year, first, second] : 'ambiguous';
}

function readZone(zone: string): string | undefined {
  const [, sign, hours, minutes = '00'] =
    /([+-])(\d\d?):?(\d\d)?$/.exec(zone.replace(/([+-])(\d{3})$/, '$10$2')) ?? [];
  return sign
    ? `${sign}${pad(hours!)}:${minutes}`
    : Object.keys(zones).find((offset) => zones[offset]!.includes(zone));
}

/** A date as people write it, as ISO 8601 with an offset. Without a zone it is local time. `key` is for errors. */
export function readDate(written: string, key: string): string {
  const unknown = (): never => fail('markdown_date_unknown', written, key);
  const ambiguous = (): never => fail('markdown_date_ambiguous', written, key);
  if (written.length > 100) fail('markdown_date_unknown', `${written.slice(0, 40).toWellFormed()}…`, key);
  const text = written
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\(.*\)\s*$/, '')
    // Obsidian links a date to that day's note.
    .replace(/^\[\[(.*)\]\]$/, '$1')
    .trim();
  const [, hours = '0', minutes = '00', seconds = '00', fraction = '', half, zone] = clock.exec(text) ?? [];
  const day = readDay(text.replace(clock, ' ')) ?? unknown();
  if (day === 'ambiguous') return ambiguous();
  if (half && Number(hours) > 12) unknown();
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const local = `${pad(day[0], 4)}-${pad(day[1])}-${pad(day[2])}T${pad(hour)}:${minutes}:${seconds}`;
  // Date would roll 30 February over into March.
  if (!new Date(`${local}Z`).toJSON()?.startsWith(local)) unknown();
  const offset = zone ? (readZone(zone) ?? unknown()) : localOffset(local);
  const stamp = local + fraction.replace(',', '.') + offset;
  return Number.isNaN(Date.parse(stamp)) ? unknown() : stamp;
}

import { dateProperties, targetProperties } from '@/lib/post/properties';
import { simpleFields } from '@/lib/post/fields';
import { isRecord, type Properties, sortedJson, textOf, valuesOf } from '@/lib/post/mf2';
import { readDate } from '@/lib/post/read-date';
import { linkProperties } from '@/lib/post/subject';
import { completeUrl } from '@/lib/post/url';
import { list } from '@/lib/strings/formats';
import { fail, type Problem, problem } from '@/lib/strings/problem';
import { groupKeys, isReserved, propertyFor, quietKeys, squashed, switches } from './field-names';
import type { Fields } from './front-matter-syntax';
import { readTags } from './read-tags';

/** What one key says. */
interface Reading {
  key: string;
  property: string;
  rank: number;
  values: unknown[];
}

export interface ReadFields {
  properties: Properties;
  /** The key that each property came from. */
  keys: Map<string, string>;
  notes: Problem[];
}

const singles = new Set([
  'name',
  ...simpleFields.flatMap(([, { property, input }]) => (input === 'own' ? [] : property)),
]);

/** The words for a status or a visibility. Under either key, each means the same. */
const words: [pattern: RegExp, property: string, value: string][] = [
  [/^(drafts?|unpublished|wip|inprogress|pending|(in)?review|todo|idea)$/, 'post-status', 'draft'],
  [/^(publish(ed)?|live|done|final|future|scheduled)$/, 'post-status', 'published'],
  [/^(private|secret|protected)$/, 'visibility', 'private'],
  [/^(unlisted|hidden)$/, 'visibility', 'unlisted'],
  [/^public$/, 'visibility', 'public'],
];
/** Where keys disagree, the more careful one counts. */
const byCare = ['draft', 'private', 'unlisted'];
const isAudience = (property: string): boolean => property === 'post-status' || property === 'visibility';

function answerOf(value: unknown): boolean | undefined {
  const match = /^(?:(true|yes|y|on|1)|false|no|n|off|0)$/i.exec(textOf(value).trim());
  return match ? !!match[1] : undefined;
}

function readValues(property: string, key: string, value: unknown, isExport: boolean): unknown[] {
  const values = (property === 'category' ? readTags(value, key, isExport) : valuesOf(value)).filter(
    (item) => item !== '',
  );
  if (linkProperties.includes(property))
    return values.map(
      (url) => (typeof url === 'string' && completeUrl(url.replace(/^\[.*\]\((\S+)\)$/, '$1'))) || url,
    );
  if (!singles.has(property) || values.length === 0) return values;
  const [text] = values;
  if (values.length > 1 || typeof text !== 'string') fail('markdown_not_single', key);
  return text.trim() ? [text.trim()] : [];
}

/** Undefined for a key that Pinion does not know. */
function readField(key: string, value: unknown, isExport: boolean, notes: Problem[]): Reading[] | undefined {
  // Hugo's way to keep a page out of the site.
  if (squashed(key) === 'build' && isRecord(value) && /^(never|link|false)$/.test(textOf(value.render)))
    return [{ key, property: 'post-status', rank: 0, values: ['draft'] }];
  const toggle = switches.get(squashed(key));
  const answer = answerOf(value);
  if (toggle && answer !== undefined)
    return answer === toggle.when
      ? [{ key, property: toggle.property, rank: 0, values: [toggle.value] }]
      : [];
  const found =
    propertyFor(key) ?? (toggle?.when ? { property: toggle.property, rank: 0, isExact: false } : undefined);
  if (!found) return undefined;
  const { property, rank, isExact } = found;
  const values = readValues(property, key, value, isExport);
  if (values.length === 0) return [];
  // Eleventy's words for the times of a file on its own disk.
  if (property === 'published' && /^(git )?(last modified|created)$/i.test(textOf(values[0]))) {
    notes.push(problem('markdown_file_date', key, textOf(values[0])));
    return [];
  }
  // `like: true` and `link: /about` are about something else.
  const isAlias = squashed(key) !== squashed(property) && !isExact;
  if (isAlias && targetProperties.includes(property) && !/^https?:\/\/[^/]+\./.test(textOf(values[0])))
    return undefined;
  if (!isAudience(property)) return [{ key, property, rank, values }];
  return values.map((item) => {
    const word = textOf(item);
    const [, meant, meaning] =
      words.find(([pattern]) => pattern.test(squashed(word).replace(/[#[\]]/g, ''))) ?? [];
    if (isExact && meant !== property) return { key, property, rank, values: [word] };
    if (!meant) notes.push(problem('markdown_unknown_status', key, word));
    return { key, property: meant ?? 'post-status', rank, values: [meaning ?? 'draft'] };
  });
}

/** The reading that counts, of those for one property. */
function choose(readings: Reading[], notes: Problem[]): Reading {
  const care = ({ values }: Reading): number => byCare.indexOf(textOf(values[0])) + 1 || byCare.length + 1;
  const { property } = readings[0]!;
  const [first, ...others] = readings.toSorted((a, b) =>
    isAudience(property) ? care(a) - care(b) : a.rank - b.rank,
  ) as [Reading, ...Reading[]];
  if (property === 'category') return { ...first, values: readings.flatMap(({ values }) => values) };
  for (const other of others.filter(({ values }) => sortedJson(values) !== sortedJson(first.values))) {
    if (other.rank === first.rank && !isAudience(property)) fail('markdown_repeated', first.key, other.key);
    notes.push(problem('markdown_outranked', first.key, other.key));
  }
  const isDate = dateProperties.includes(property);
  return isDate ? { ...first, values: [readDate(textOf(first.values[0]), first.key)] } : first;
}

/** Front matter as microformats properties, with a note on whatever is left out. */
export function readFields(given: Fields, isExport: boolean): ReadFields {
  const fields = given.flatMap(([key, value]): Fields =>
    groupKeys.has(squashed(key)) && isRecord(value) ? Object.entries(value) : [[key, value]],
  );
  const notes: Problem[] = [];
  const unknown: string[] = [];
  const readings: Reading[] = [];
  for (const [key, value] of fields) {
    const found = quietKeys.has(squashed(key)) ? [] : readField(key, value, isExport, notes);
    if (found) readings.push(...found.slice(0, 20));
    else unknown.push(key);
  }
  const chosen = [...Map.groupBy(readings, ({ property }) => property).values()].map((group) =>
    choose(group, notes),
  );
  const [refused, unread] = [unknown.filter(isReserved), unknown.filter((key) => !isReserved(key))];
  if (unread.length > 0) notes.push(problem('markdown_unknown_keys', list(unread.slice(0, 30), 'narrow')));
  if (refused.length > 0) notes.push(problem('markdown_reserved', list(refused.slice(0, 30), 'narrow')));
  return {
    properties: Object.fromEntries(chosen.map(({ property, values }) => [property, values])),
    keys: new Map(chosen.map(({ property, key }) => [property, key])),
    notes: notes.slice(0, 20),
  };
}

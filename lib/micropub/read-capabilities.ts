import { isRecord, valuesOf } from '@/lib/post/mf2';
import type { ServerPostType } from '@/lib/post/post';
import { webUrl } from '@/lib/post/url';
import type { Capabilities, Choice, Target } from './capabilities';

type Fields = Record<string, unknown>;

export type Advertised = Capabilities & { categories?: string[] };

/** The queries that fill in what `q=config` leaves out, by the member each one answers. */
const followUps = {
  postTypes: 'post-types',
  categories: 'category',
  syndicateTo: 'syndicate-to',
  channels: 'channel',
} as const;

function word(value: unknown): string | undefined {
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  return text.trim() ? text : undefined;
}

/** An empty list means "none". A list in which nothing makes sense, like a value that is no list, means unknown. */
function listOf<T>(
  value: unknown,
  readItem: (item: unknown) => T | undefined,
  keyOf: (item: T) => string = String,
): T[] | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const values = valuesOf(value);
  const byKey = new Map<string, T>();
  for (const item of values.map(readItem))
    if (item !== undefined && !byKey.has(keyOf(item))) byKey.set(keyOf(item), item);
  return byKey.size === 0 && values.length > 0 ? undefined : [...byKey.values()];
}

/** Before the standard, a target was just its uid. */
function choice(item: unknown): Target | undefined {
  const fields = isRecord(item) ? item : { uid: item };
  const uid = word(fields.uid);
  if (!uid) return undefined;
  const service = word(isRecord(fields.service) && fields.service.name);
  const name = word(fields.name) ?? service ?? uid;
  return { uid, name, ...(service && { service }), ...(fields.checked === true && { checked: true }) };
}

function postType(item: unknown): ServerPostType | undefined {
  const fields = isRecord(item) ? item : { type: item };
  const type = word(fields.type);
  if (!type) return undefined;
  return {
    type,
    name: word(fields.name) ?? type,
    h: /^(?:h-)?([a-z\d-]+)$/.exec(word(fields.h) ?? '')?.[1],
    properties: listOf(fields.properties, word),
    required: listOf(fields['required-properties'], word),
  };
}

const choices = (value: unknown): Choice[] | undefined => listOf(value, choice, ({ uid }) => uid);
const category = (item: unknown): string | undefined => word(isRecord(item) ? item.name : item);

/** Reads the answer to `q=config`, or to any query that repeats a part of it. Unknown members are left out. */
export function readAdvertised(fields: Fields, endpoint: string): Advertised {
  const offer: Advertised = {
    mediaEndpoint: webUrl(word(fields['media-endpoint'])?.trim(), endpoint),
    postTypes: listOf(fields['post-types'], postType, ({ type }) => type),
    syndicateTo: choices(fields['syndicate-to']),
    destinations: choices(fields.destination),
    destinationKeys: listOf(
      fields.destination && valuesOf(fields.destination).filter(isRecord).flatMap(Object.keys),
      word,
    ),
    channels: choices(fields.channels),
    statuses: listOf(fields['post-status'], word),
    visibility: listOf(fields.visibility, word),
    queries: listOf(fields.q, word),
    categories: listOf(fields.categories, category),
  };
  return Object.fromEntries(Object.entries(offer).filter(([, value]) => value !== undefined));
}

/** What is still worth asking. Lists of queries are often incomplete, so only the rare `q=channel` waits to be listed. */
export function followUpQueries(offer: Advertised): [member: keyof Advertised, q: string][] {
  return (Object.entries(followUps) as [keyof Advertised, string][]).filter(
    ([member, q]) => !offer[member] && (q !== 'channel' || offer.queries?.includes(q)),
  );
}

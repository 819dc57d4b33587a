// The types and properties that a site lists in `post-types` and Pinion does not know.
import { conventions } from './conventions';
import { type Mf2, textOf } from './mf2';
import type { Post, ServerPostType, SiteType } from './post';
import { simpleFieldsOf } from './properties';
import { type Field, hasField, type PostType, postTypes, typeNames } from './types';

const propertiesByField: [Field, string[]][] = [
  ['title', ['name']],
  ['content', ['content']],
  ['tags', ['category']],
  ['media', ['photo', 'audio', 'video', 'featured']],
];

const withFields = new Set([
  ...propertiesByField.flatMap(([, names]) => names),
  // Indiekit lists the coordinates of `location` as `geo`.
  'location',
  'geo',
  'syndication',
  'slug',
  ...Object.values(conventions).flatMap(({ properties }) => properties.map(({ name }) => name)),
]);

/** Commands, the server's own bookkeeping, and names that would change what a request means. */
const notForUsers =
  /^(mp-.*|id3-.*|url|uid|h|type|post-type|updated|action|access_token|__proto__|.*[[\]].*)$/;

const listed = ({ properties = [], required = [] }: ServerPostType): string[] => [
  ...new Set([...properties, ...required]),
];

const isOwn = ({ type }: ServerPostType): boolean => !typeNames.includes(type as PostType);

/** A type that names no properties gets the fields of a note. */
export function toSiteType(entry: ServerPostType): SiteType {
  const lacking = propertiesByField.filter(
    ([, names]) => !names.some((name) => listed(entry).includes(name)),
  );
  return { ...entry, lacks: entry.properties?.length ? lacking.map(([field]) => field) : [] };
}

/** Whether something that is usually under More options is in the form, as the post's type is about it. */
export function isInForm({ type, siteType }: Post, option: string): boolean {
  const lists = (name: string): boolean => !!siteType && listed(siteType).includes(name);
  if (option === 'location') return hasField(type, 'venue') || lists('location') || lists('geo');
  return option === 'summary' && lists(option);
}

function unknownProperties(type: PostType, entry: ServerPostType): string[] {
  const own = [postTypes[type].target, ...simpleFieldsOf(type).map(([, { property }]) => property)];
  return listed(entry).filter(
    (name) => !withFields.has(name) && !own.includes(name) && !notForUsers.test(name),
  );
}

/** What the site says of the post's type. Of its own type, what it said last, and else what the post remembers. */
export function entryFor(
  { type, siteType }: Post,
  offered: ServerPostType[] = [],
): ServerPostType | undefined {
  const named = (name?: string): ServerPostType | undefined => offered.find((each) => each.type === name);
  if (type === 'own') return named(siteType?.type) ?? siteType;
  return named(type) ?? named(postTypes[type].filedAs);
}

/** The properties that the site lists for the post's type, and that have no field of Pinion's. */
export function siteFieldsOf(post: Post, offered?: ServerPostType[]): string[] {
  const entry = entryFor(post, offered);
  return entry ? unknownProperties(post.type, entry) : [];
}

function everySiteField(offered: ServerPostType[]): string[] {
  return offered.flatMap((entry) =>
    unknownProperties(isOwn(entry) ? 'own' : (entry.type as PostType), entry),
  );
}

export const isEntered = (value: unknown): boolean => typeof value !== 'string' || /\S/.test(value);

/** A field's values. Some names, such as `constructor`, are on every object. */
export function enteredIn({ foreign = {} }: Post, name: string): unknown[] {
  return Object.hasOwn(foreign, name) ? foreign[name]! : [];
}

export function withoutEmptyMap<T>(entries: (readonly [string, T])[]): Record<string, T> | undefined {
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** After a change of type, sets aside what belongs to other types and brings back what belongs to this one. */
export function fitSiteFields(
  post: Post,
  offered: ServerPostType[] = [],
): Pick<Post, 'foreign' | 'setAside'> {
  const own = siteFieldsOf(post, offered);
  const others = [...everySiteField(offered), ...Object.keys(post.setAside ?? {})];
  const { sent = [], kept = [] } = Object.groupBy(
    Object.entries({ ...post.setAside, ...post.foreign }),
    ([name]) => (own.includes(name) || !others.includes(name) ? 'sent' : 'kept'),
  );
  return { foreign: withoutEmptyMap(sent), setAside: withoutEmptyMap(kept) };
}

/** The site's own type of one of its posts: by its word, by its microformat, or by properties that only this type has. */
export function discoverSiteType(
  source: Mf2,
  known: PostType,
  offered: ServerPostType[] = [],
): SiteType | undefined {
  const own = offered.filter(isOwn);
  const named = textOf(source.properties['post-type']?.[0]);
  const common = everySiteField(offered.filter((entry) => !isOwn(entry)));
  const has = (name: string): boolean => Object.hasOwn(source.properties, name);
  const likeness = (entry: ServerPostType): number => {
    if (named) return Number(entry.type === named);
    const h = entry.h ?? 'entry';
    if (h !== 'entry' && h !== 'event') return source.type.includes(`h-${h}`) ? 1000 : 0;
    // A like with a rating is still a like.
    if (postTypes[known].target || h !== (postTypes[known].h ?? 'entry')) return 0;
    const telling = unknownProperties('own', entry).filter((name) => !common.includes(name));
    const isComplete = telling.every((name) => has(name) || !entry.required?.includes(name));
    return isComplete ? telling.filter(has).length : 0;
  };
  const [best] = own.filter(likeness).toSorted((a, b) => likeness(b) - likeness(a));
  return best && toSiteType(best);
}

/** `prep-time`, `prep_time` and `prepTime` are all "Prep time". */
export function inWords(property: string): string {
  const words = property
    .replace(/(?<=\p{Ll})\p{Lu}(?=\p{Ll})/gu, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/[\s_-]+/g, ' ')
    .trim();
  return words.replace(/^./u, (first) => first.toUpperCase()) || property;
}

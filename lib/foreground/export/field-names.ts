import { simpleFields } from '@/lib/post/fields';
import { mediaKinds } from '@/lib/post/from-mf2';
import { targetProperties } from '@/lib/post/properties';

/** A key without what its spellings differ in: `inReplyTo`, `In_Reply_To` and `in-reply-to` are one. */
export function squashed(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, '');
}

/** What site generators and editors call a property. Where a file has several, the earliest here counts. */
const aliases: Record<string, string[]> = {
  ...Object.fromEntries(simpleFields.map(([, { property }]) => [property, []])),
  // Micropub servers that write Markdown files use the properties' own names.
  ...Object.fromEntries([...targetProperties, ...mediaKinds, 'location'].map((property) => [property, []])),
  name: ['title'],
  category: ['tags', 'tag', 'categories', 'keywords'],
  summary: ['summary', 'description', 'excerpt'],
  'mp-slug': ['slug'],
  'post-status': ['status', 'publish-status', 'publication-status'],
  published: [
    ...'published publish-date pub-date pub-datetime published-at published-on published-date date-published'.split(
      ' ',
    ),
    ...'date created created-at date-created creation-date'.split(' '),
  ],
  'in-reply-to': ['reply-to', 'reply', 'reply-url'],
  'like-of': ['like', 'liked', 'like-url'],
  'repost-of': ['repost', 'repost-url'],
  'bookmark-of': ['bookmark', 'bookmark-url', 'external-url', 'link'],
  photo: ['photos'],
  syndication: ['syndicated-to', 'syndication-urls'],
  'mp-syndicate-to': ['syndicate-to'],
};

const known = new Map(
  Object.entries(aliases).flatMap(([property, keys]) =>
    [...new Set([...keys, property])].map((key, rank) => [squashed(key), { property, rank }] as const),
  ),
);

/** Yes-or-no keys: the answer that keeps a post from the public, and what it then sets. */
export const switches = new Map<string, { when: boolean; property: string; value: string }>([
  ...['draft', 'isdraft', 'wip', 'unpublished', 'headless'].map(
    (key) => [key, { when: true, property: 'post-status', value: 'draft' }] as const,
  ),
  ...['published', 'ispublished', 'publish', 'dgpublish', 'share', 'permalink'].map(
    (key) => [key, { when: false, property: 'post-status', value: 'draft' }] as const,
  ),
  ...['private', 'isprivate'].map(
    (key) => [key, { when: true, property: 'visibility', value: 'private' }] as const,
  ),
  ['public', { when: false, property: 'visibility', value: 'private' }],
  ...['unlisted', 'hidden', 'eleventyexcludefromcollections'].map(
    (key) => [key, { when: true, property: 'visibility', value: 'unlisted' }] as const,
  ),
]);

/** Hugo and Zola put a post's own fields in these. */
export const groupKeys = new Set(['params', 'taxonomies', 'extra']);

/** Pinion's own, or about the file's place in a site. Leaving them out needs no mention. */
export const quietKeys = new Set(
  'post-type site-type content-type references draft-because shortcodes-escaped mf-url layout render_with_liquid templateEngineOverride'
    .split(' ')
    .map(squashed),
);

/** A new post must not claim an address, and a file must not put a command or a token in the request. */
const reserved = new Set(['url', 'uid', 'action', 'accesstoken', 'h', 'content', 'proto', '']);

export const isKnownKey = (key: string): boolean =>
  [known, switches, quietKeys].some((keys) => keys.has(squashed(key)));

/** `mf-mood`, `mf_mood` and `mfMood` give the property `mood`. */
function prefixed(key: string): string | undefined {
  const [, dashed, camel] = /^(?:[Mm][Ff][-_ ](.*)|mf([A-Z].*))$/s.exec(key.trim()) ?? [];
  // A site may spell a property of its own `cookTime`.
  if (/^mf-[a-z]/.test(key)) return dashed;
  return (dashed ?? camel?.replace(/(?<=.)(?=[A-Z])/g, '-'))?.toLowerCase();
}

export function isReserved(key: string): boolean {
  const name = prefixed(key);
  return name !== undefined && reserved.has(squashed(name));
}

/** `isExact`: the key names the property itself, as in an export, so its value is not a generator's word for something. */
export function propertyFor(key: string): { property: string; rank: number; isExact?: boolean } | undefined {
  const name = prefixed(key);
  if (name === undefined) return known.get(squashed(key));
  if (isReserved(key)) return undefined;
  const { property = '' } = known.get(squashed(name)) ?? {};
  return { property: squashed(property) === squashed(name) ? property : name, rank: -1, isExact: true };
}

import { simpleFields } from '@/lib/post/fields';
import { mediaKinds } from '@/lib/post/from-mf2';
import { targetProperties } from '@/lib/post/types';

/** What site generators and editors call a property, by the property. Case and `_` for `-` do not matter. */
const aliases: Record<string, string[]> = {
  name: ['title', 'name'],
  category: ['tags', 'tag', 'category', 'categories', 'keywords'],
  ...Object.fromEntries(
    simpleFields.map(([, { property, aliases = [] }]) => [property, [property, ...aliases]]),
  ),
};

/** Micropub servers that write Markdown files use the properties' own names. */
const unprefixed = [...targetProperties, ...mediaKinds, 'location', 'syndication', 'mp-syndicate-to'];

const known = new Map([
  ...Object.entries(aliases).flatMap(([property, keys]) => keys.map((key) => [key, property] as const)),
  ...unprefixed.map((property) => [property, property] as const),
]);

/** A new post must not claim an address, and a file must not put a command or a token in the request. */
const reserved = new Set(['url', 'uid', 'action', 'access-token', 'h', 'content', '--proto--', '']);

/** About the file's place in a site, not the post; leaving them out needs no mention. */
export const siteKeys = new Set(['layout', 'render-with-liquid', 'mf-url']);

export function normalKey(key: string): string {
  return key.trim().toLowerCase().replace(/[\s_]/g, '-');
}

export function propertyFor(key: string): string | undefined {
  const name = normalKey(key);
  if (!name.startsWith('mf-')) return known.get(name);
  const property = name.slice(3);
  if (reserved.has(property)) return undefined;
  return known.get(property) === property ? property : key.trim().slice(3).toLowerCase();
}

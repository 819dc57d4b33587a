import { fail } from '@/lib/strings/problem';
import { altOf, fileProperties, mediaUrl } from './from-mf2';
import { renderMarkdown } from './markdown';
import { isRecord, type Mf2, type Properties, textOf } from './mf2';
import type { Post } from './post';
import { microformatOf, toMf2 } from './to-mf2';
import { targetProperties } from './properties';
import { type Field, postTypes, showsField } from './types';
import { isSame } from './update-values';

/** An account's content formats, and `rendered`: always HTML, for a post that came as HTML. */
export type ContentFormat = 'text' | 'html' | 'both' | 'rendered';

/** What an edit started from. */
export interface Basis {
  url: string;
  /** The post as the server gave it. */
  source: Mf2;
  /** `source` as it first appeared in the composer. What differs from this is what the user changed. */
  original: Post;
  /** The server did not give the content, so it must not be overwritten. */
  isContentWithheld?: boolean;
  contentFormat?: ContentFormat;
}

export type Change =
  // Single values of an unordered list.
  | { kind: 'members'; property: string; add: string[]; remove: string[] }
  // The property as a whole; no values means it goes.
  | { kind: 'whole'; property: string; values: unknown[] };

/** The only properties that every server can `add` to. */
const unordered = ['category', 'syndication'];
const fieldByProperty: Record<string, Field> = {
  name: 'title',
  content: 'content',
  photo: 'media',
  audio: 'media',
  video: 'media',
  featured: 'media',
};

/** What the composer's fields say, as properties. */
export function written(
  post: Post,
  format: ContentFormat = 'text',
  uploads: Record<string, string> = {},
): Properties {
  const contentFormat = format === 'rendered' ? 'text' : format;
  const { properties } = toMf2(post, { contentFormat, uploads });
  const [content] = properties.content ?? [];
  if (format !== 'rendered' || typeof content !== 'string') return properties;
  return { ...properties, content: [{ html: renderMarkdown(content) }] };
}

/** Files that stay go back exactly as the server gave them, with members that Pinion does not know. */
function mediaValues({ source, url }: Basis, property: string, wanted: unknown[]): unknown[] {
  const stored = source.properties[property] ?? [];
  const unused = stored.filter((value) => mediaUrl(value));
  // Indiekit takes `value` when creating but only `url` when updating.
  const needsUrl =
    source.type.length === 0 ||
    'post-type' in source.properties ||
    stored.some((value) => isRecord(value) && value.url);
  const values = wanted.map((value) => {
    const [address, alt] = [textOf(value), altOf(value)];
    const isFile = (old: unknown): boolean => mediaUrl(old, url) === address;
    const exact = unused.findIndex((old) => isFile(old) && altOf(old).trim() === alt);
    if (exact >= 0) return unused.splice(exact, 1)[0];
    const old = unused.find(isFile);
    return isRecord(old) && !old.properties ? { ...old, alt } : value;
  });
  const withUrl = (value: unknown): unknown =>
    needsUrl && isRecord(value) && !value.url && !value.properties ? { ...value, url: textOf(value) } : value;
  return [...values.map(withUrl), ...stored.filter((value) => !mediaUrl(value))];
}

function changeOf(basis: Basis, property: string, before: unknown[], after: unknown[]): Change {
  if (unordered.includes(property)) {
    const [had, has] = [before.map(textOf), after.map(textOf)];
    const add = has.filter((value) => !had.includes(value));
    return { kind: 'members', property, add, remove: had.filter((value) => !has.includes(value)) };
  }
  if (fileProperties.includes(property)) {
    return { kind: 'whole', property, values: mediaValues(basis, property, after) };
  }
  // With the property gone, a server may go on treating the post as a draft.
  if (property === 'post-status' && after.length === 0)
    return { kind: 'whole', property, values: ['published'] };
  // The composer shows a property's first value. The others were never the user's to change.
  const stored = basis.source.properties[property] ?? [];
  const unseen =
    before.length > 0 ? stored.slice(before.length) : targetProperties.includes(property) ? stored : [];
  const others = unseen.filter((value) => textOf(value) !== textOf(after[0]));
  return { kind: 'whole', property, values: [...after, ...others] };
}

/** What the post had all along, and only a change of type brought into view. */
function uncovered({ original, contentFormat }: Basis, post: Post): Properties {
  if (post.type === original.type) return {};
  // A work's title is not the post's.
  const title = [original, post].some(({ type }) => postTypes[type].nests === 'cite') ? '' : original.title;
  const all = Object.entries(
    written({ ...original, type: 'note', siteType: undefined, title }, contentFormat),
  );
  return Object.fromEntries(
    all.filter(([name]) => fieldByProperty[name] && showsField(post, fieldByProperty[name])),
  );
}

/**
 * What the user changed. The edited post is compared with the post as it first appeared in the composer, never with
 * the source, so that whatever reading the source lost or reshaped cannot show up as a change.
 */
export function changesOf(basis: Basis, post: Post, uploads?: Record<string, string>): Change[] {
  const [was, is] = [basis.original, post].map(microformatOf);
  if (was !== is) fail([was, is].includes('h-event') ? 'posts_event_is_fixed' : 'posts_type_is_fixed');
  const before = { ...uncovered(basis, post), ...written(basis.original, basis.contentFormat) };
  const after = written(post, basis.contentFormat, uploads);
  return [...new Set([...Object.keys(before), ...Object.keys(after)])]
    .filter((property) => !isSame(before[property], after[property]))
    .filter(
      (property) => property !== 'mp-destination' && !(property === 'content' && basis.isContentWithheld),
    )
    .map((property) => changeOf(basis, property, before[property] ?? [], after[property] ?? []))
    .filter((change) => change.kind === 'whole' || change.add.length + change.remove.length > 0);
}

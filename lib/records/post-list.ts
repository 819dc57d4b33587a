import { addressKey } from '@/lib/post/address';
import { typeAsWritten } from '@/lib/post/discovery';
import { fromMf2 } from '@/lib/post/from-mf2';
import { htmlToText } from '@/lib/post/html-text';
import { type Mf2, textOf } from '@/lib/post/mf2';
import { headline } from '@/lib/post/headline';
import type { Post } from '@/lib/post/post';
import { isDeleted } from '@/lib/post/read-source';
import { isFuture } from '@/lib/post/standing';
import { fold } from '@/lib/post/text';
import { hasField, type PostType } from '@/lib/post/types';
import { wordsOf } from '@/lib/post/update-values';
import { webUrl } from '@/lib/post/url';
import type { Move } from './moves';
import type { Published } from './published';

export type Status = 'published' | 'scheduled' | 'draft' | 'deleted';

export interface Row {
  /** The address key, where there is an address. */
  key: string;
  url?: string;
  post: Post;
  /** When it was published; 0 if the site does not say. */
  time: number;
  isDeleted: boolean;
  /** When this was known to be true. */
  asOf: number;
}

export interface Filter {
  search: string;
  type: PostType | '';
  status: Status | '';
}

/** Rows are derived once for each post, so that a keystroke or a new record costs one pass and no parsing. */
function once<K extends object, V>(derive: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => known.get(key) ?? known.set(key, derive(key)).get(key)!;
}

const plainContent = (post: Post): string => (post.isHtml ? htmlToText(post.content) : post.content);

export function titleOf(post: Post): string {
  return headline({ ...post, content: plainContent(post).trim() });
}

/** What a post can be recognised by when it has no address. */
const likeness = once((post: Post): string => {
  const target = hasField(post.type, 'url') ? addressKey(post.url) : '';
  const text = hasField(post.type, 'content') ? post.content : '';
  return `${target} ${wordsOf((hasField(post.type, 'title') && post.title) || text.slice(0, 2000)).slice(0, 60)}`;
});

export function listedRow(source: Mf2, base: string, asOf = 0): Row {
  const url = webUrl(textOf(source.properties.url?.[0]), base);
  const post = { ...fromMf2(source, { base }), foreign: undefined };
  const key = url ? addressKey(url) : `${post.published} ${likeness(post)}`;
  return { key, url, post, time: Date.parse(post.published) || 0, isDeleted: isDeleted(source), asOf };
}

const recordRow = once(({ id, url, post, publishedAt, changedAt = 0, deletedAt }: Published): Row => ({
  key: url ? addressKey(url) : id,
  url,
  post,
  time: publishedAt,
  isDeleted: !!deletedAt,
  asOf: changedAt,
}));

/** The fresher account wins, except that some sites go on listing a deleted post as if it were not. */
function combine(listed: Row, own: Row): Row {
  const fresher = own.asOf > listed.asOf ? own : listed;
  // Some sites leave the content out of their list.
  const isPoorer = !titleOf(fresher.post);
  const { siteType } = own.post;
  const type = siteType ? 'own' : typeAsWritten(fresher.post.type, own.post.type);
  const typed = type === fresher.post.type ? fresher.post : { ...fresher.post, type, siteType };
  return {
    ...fresher,
    ...(listed.url ? { key: listed.key, url: listed.url } : { key: own.key, url: own.url }),
    post: isPoorer ? { ...own.post, status: fresher.post.status } : typed,
    time: fresher.time || own.time,
    isDeleted: own.isDeleted || fresher.isDeleted,
  };
}

/** Two posts with the same words and no address to tell them apart are the same only if this close in time. */
const sameDay = 86_400_000;

/** The site's list and Pinion's records as one list, newest first, with each post once. */
export function mergeRows(listed: Row[], records: Published[], moves: Move[] = []): Row[] {
  const rows = new Map<string, Row>();
  for (const row of records.map(recordRow)) {
    if (row.asOf >= (rows.get(row.key)?.asOf ?? 0)) rows.set(row.key, row);
  }
  const movedAt = new Map(moves.map(({ from, at }) => [addressKey(from), at]));
  const current = listed.filter(({ key, asOf }) => asOf >= (movedAt.get(key) ?? 0));
  const listedKeys = new Set(current.map(({ key }) => key));
  const hasBareItems = current.some(({ url }) => !url);
  const unlisted = [...rows.values()].filter(
    ({ key, url }) => !listedKeys.has(key) && (hasBareItems || !url),
  );
  const similar = Map.groupBy(unlisted, ({ post }) => likeness(post));

  const takeSimilar = (row: Row): Row | undefined => {
    if (similar.size === 0) return undefined;
    const group = similar.get(likeness(row.post)) ?? [];
    const distance = (own: Row): number =>
      row.url && own.url ? Infinity : row.time && Math.abs(own.time - row.time);
    const nearest = group.reduce<Row | undefined>(
      (best, own) => (best && distance(best) <= distance(own) ? best : own),
      undefined,
    );
    return nearest && distance(nearest) < sameDay ? group.splice(group.indexOf(nearest), 1)[0] : undefined;
  };
  for (const row of current) {
    const own = rows.get(row.key) ?? takeSimilar(row);
    if (own) rows.delete(own.key);
    const merged = own ? combine(row, own) : row;
    rows.set(merged.key, merged);
  }
  return [...rows.values()].sort((a, b) => b.time - a.time);
}

export function statusOf({ isDeleted: isGone, post, time }: Row, now: number): Status {
  if (isGone) return 'deleted';
  if (post.status === 'draft') return 'draft';
  return isFuture(time, now) ? 'scheduled' : 'published';
}

const searchable = once((post: Post): string => {
  const alts = post.attachments.map(({ alt }) => alt);
  const tags = post.tags.map((tag) => `#${tag}`);
  return fold(
    [post.title, plainContent(post), post.summary, post.url, post.context?.name, ...tags, ...alts].join('\n'),
  );
});

/** Every word must occur, in any order, case or accent. Deleted posts show only when asked for. */
export function filterRows(rows: Row[], { search, type, status }: Filter, now: number): Row[] {
  const words = fold(search).split(/\s+/).filter(Boolean);
  return rows.filter(
    (row) =>
      (status ? statusOf(row, now) === status : !row.isDeleted) &&
      (!type || row.post.type === type) &&
      words.every((word) => searchable(row.post).includes(word) || row.url?.toLowerCase().includes(word)),
  );
}

import { isRecord, type Mf2, textOf, valuesOf } from '@/lib/post/mf2';
import { query, type QueryParams } from './client';
import { ok, type Result, type Site } from './result';

export interface PostList {
  items: Mf2[];
  /** The cursor for the next page, where the server has one. */
  after?: string;
}

/** A post from a server as microformats2, also when it lacks its type, its arrays or its wrapper. */
export function asMf2(item: Record<string, unknown>): Mf2 {
  const { type, properties, ...flat } = item;
  const types = valuesOf(type)
    .map(textOf)
    .map((name) => (name.startsWith('h-') ? name : `h-${name}`));
  const members = Object.entries(isRecord(properties) ? properties : flat);
  return {
    type: types.length > 0 ? types : ['h-entry'],
    properties: Object.fromEntries(members.map(([name, values]) => [name, valuesOf(values)])),
  };
}

export async function listPosts(
  site: Site,
  params: QueryParams = {},
  timeoutMs?: number,
): Promise<Result<PostList>> {
  const result = await query(site, { q: 'source', ...params }, timeoutMs);
  if (result.kind !== 'ok') return result;
  const { items, paging } = result.value;
  if (!Array.isArray(items)) return { kind: 'refused', cause: 'rejected' };
  return ok({
    items: items.filter(isRecord).map(asMf2),
    after: (isRecord(paging) && textOf(paging.after)) || undefined,
  });
}

import { isRecord, type Mf2, textOf, valuesOf } from '@/lib/post/mf2';
import { readItem } from '@/lib/post/read-source';
import { adaptSource } from '@/lib/servers/adapt';
import { query } from './client';
import { type ListPage, pageParams, type Position, readPageOfList } from './paging';
import { ok, type Result, type Site } from './result';

export type PostList = ListPage<Mf2>;

export interface ListOptions {
  limit: number;
  position?: Position;
  destination?: string;
  timeoutMs?: number;
}

/** A listed post as microformats2, also when it lacks its type, its arrays or its wrapper. */
export function asMf2(item: Record<string, unknown>): Mf2 {
  return (
    readItem({ ...item, type: textOf(valuesOf(item.type)[0]) || 'entry' }) ?? { type: [], properties: {} }
  );
}

export function asStandard(source: Mf2, site: Site): Mf2 {
  return adaptSource(source, site.habits?.(source) ?? {});
}

export async function listPosts(site: Site, options: ListOptions): Promise<Result<PostList>> {
  const { limit, position = { offset: 0 }, destination, timeoutMs } = options;
  const params = { q: 'source', ...pageParams(position, limit), 'mp-destination': destination || undefined };
  const result = await query(site, params, timeoutMs);
  if (result.kind !== 'ok') return result;
  const page = readPageOfList(result.value, position);
  return page
    ? ok({ ...page, items: page.items.filter(isRecord).map((item) => asStandard(asMf2(item), site)) })
    : { kind: 'refused', cause: 'rejected' };
}

import { isRecord, textOf } from '@/lib/post/mf2';

/** Where a page of a list begins: at the server's cursor if it gives one, else after so many items. */
export type Position = { after: string } | { offset: number };

export interface ListPage<Item> {
  items: Item[];
  /** Unset after the last page. */
  next?: Position;
}

export function pageParams(position: Position, limit: number): Record<string, string> {
  const offset = 'offset' in position && position.offset > 0 && { offset: String(position.offset) };
  return { limit: String(limit), ...('after' in position ? position : offset) };
}

/** The items in an answer to `q=source`. Undefined when it is no list. */
export function readPageOfList(
  answer: Record<string, unknown>,
  position: Position,
): ListPage<unknown> | undefined {
  const { items, paging, total } = answer;
  if (!Array.isArray(items)) return undefined;
  const after = isRecord(paging) && textOf(paging.after);
  if (items.length > 0 && after) return { items, next: { after } };
  if (items.length === 0 || !('offset' in position)) return { items };
  const offset = position.offset + items.length;
  // Sites cap `limit`, so a short page is no sign of the end.
  return typeof total === 'number' && offset >= total ? { items } : { items, next: { offset } };
}

/** A site that ignores paging sends the same items again, which ends the list. */
export function addPage<Item>(
  known: Item[],
  page: ListPage<Item>,
  keyOf: (item: Item) => string,
): ListPage<Item> {
  const seen = new Set(known.map(keyOf));
  const fresh = page.items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
  const isRepeat = page.items.length > 0 && fresh.length === 0;
  return { items: [...known, ...fresh], next: isRepeat ? undefined : page.next };
}

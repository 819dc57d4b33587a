import { addPage, type ListPage } from '@/lib/micropub/paging';
import type { PostList } from '@/lib/micropub/source';
import { listedRow, type Row } from '@/lib/records/post-list';

export const pageSize = 100;

/** As much of a site's list of posts as has been read. */
export interface Listing extends ListPage<Row> {
  /** The site does not list its posts. */
  isUnlisted?: boolean;
}

export const emptyListing: Listing = { items: [], next: { offset: 0 } };

export function withPage({ items }: Listing, page: PostList | null, base: string, now: number): Listing {
  if (!page) return { items, isUnlisted: items.length === 0 };
  const rows = page.items.map((item) => listedRow(item, base, now));
  return addPage(items, { ...page, items: rows }, ({ key }) => key);
}

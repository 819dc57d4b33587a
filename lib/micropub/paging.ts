import type { ListPage } from '@/lib/background/posts/messages';
import { listedRow, type Row } from '@/lib/records/post-rows';

export const pageSize = 100;

/** As much of a site's list as has been read. */
export interface Listing {
  rows: Row[];
  /** How many items the site has sent, repeats included. */
  offset: number;
  after?: string;
  state: 'more' | 'complete' | 'no-list';
}

export const emptyListing: Listing = { rows: [], offset: 0, state: 'more' };

/** A cursor where the site gives one, and otherwise an offset. */
export function nextParams({ after, offset }: Listing): Record<string, string> {
  return { limit: String(pageSize), ...(after ? { after } : offset > 0 && { offset: String(offset) }) };
}

/** A short page is no sign of the end, since sites cap `limit`. A page with nothing new is, since some ignore `offset`. */
export function withPage(listing: Listing, page: ListPage | null, base: string, now: number): Listing {
  if (!page) return { ...listing, state: listing.offset === 0 ? 'no-list' : 'complete' };
  const seen = new Set(listing.rows.map(({ key }) => key));
  const fresh = page.items
    .map((item) => listedRow(item, base, now))
    .filter(({ key }) => !seen.has(key) && seen.add(key));
  const isLast = fresh.length === 0 || (!!listing.after && !page.after);
  return {
    rows: [...listing.rows, ...fresh],
    offset: listing.offset + page.items.length,
    after: page.after,
    state: isLast ? 'complete' : 'more',
  };
}

import { useEffect, useRef, useState } from 'preact/hooks';
import { send } from '@/lib/extension/messages';
import { emptyListing, type Listing, pageSize, withPage } from '@/lib/foreground/posts/listing';
import { describeError } from '@/lib/strings/t';

export interface SiteList {
  listing: Listing;
  isLoading: boolean;
  error?: string;
  /** Reads on until `count` more posts have come, or the list ends. */
  loadMore: (count?: number) => void;
  reload: () => void;
  stop: () => void;
}

/** A site's own list of posts. It is read a page at a time, since sites limit how often they may be asked. */
export function useListing(accountId: string, destination: string): SiteList {
  const [state, setState] = useState<Pick<SiteList, 'listing' | 'isLoading' | 'error'>>({
    listing: emptyListing,
    isLoading: true,
  });
  const latestRun = useRef(0);

  async function load(from: Listing, count: number): Promise<void> {
    const run = ++latestRun.current;
    let listing = from;
    setState((old) => ({ listing: old.listing, isLoading: true }));
    try {
      let isLoading = true;
      while (isLoading) {
        const askedAt = Date.now();
        const page = await send('posts.list', {
          accountId,
          destination,
          limit: pageSize,
          position: listing.next,
        });
        if (run !== latestRun.current) return;
        listing = withPage(listing, page, accountId, askedAt);
        isLoading = !!listing.next && listing.items.length < from.items.length + count;
        setState({ listing, isLoading });
      }
    } catch (error) {
      if (run === latestRun.current)
        setState((old) => ({ ...old, isLoading: false, error: describeError(error) }));
    }
  }

  const reload = (): void => void load(emptyListing, pageSize);
  useEffect(() => {
    reload();
    return () => {
      latestRun.current++;
    };
  }, [accountId, destination]);

  return {
    ...state,
    reload,
    loadMore: (count = pageSize) => void load(state.listing, count),
    stop() {
      latestRun.current++;
      setState((old) => ({ ...old, isLoading: false }));
    },
  };
}

import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { PagedList } from '@/components/ui/paged-list';
import { useRecords } from '@/components/ui/use-records';
import { outbox, type OutboxEntry } from '@/lib/records/outbox';
import { addressKey } from '@/lib/post/address';
import { moves } from '@/lib/records/moves';
import { published } from '@/lib/records/published';
import { type Filter, filterRows, mergeRows } from '@/lib/records/post-list';
import { plural, t } from '@/lib/strings/t';
import { ByAddress } from './by-address';
import { Filters } from './filters';
import { Inspector } from './inspector';
import { PostRow } from './post-row';
import { useListing } from './use-listing';
import { usePostActions } from './use-post-actions';

function useJobs(accountId: string): Map<string, OutboxEntry[]> {
  const entries = useRecords(outbox);
  return useMemo(() => {
    const own = (entries ?? [])
      .filter((entry) => entry.accountId === accountId)
      .sort((a, b) => a.createdAt - b.createdAt);
    return Map.groupBy(own, ({ job }) => (job.action === 'create' ? '' : addressKey(job.url)));
  }, [entries, accountId]);
}

export function SitePosts({
  accountId,
  destination,
}: {
  accountId: string;
  destination: string;
}): JSX.Element {
  const { listing, isLoading, error, loadMore, reload, stop } = useListing(accountId, destination);
  const records = useRecords(published);
  const moved = useRecords(moves, `${accountId} `);
  const jobs = useJobs(accountId);
  const actions = usePostActions(accountId, destination, jobs);
  const [filter, setFilter] = useState<Filter>({ search: '', type: '', status: '' });

  const rows = useMemo(() => {
    const own = (records ?? []).filter(
      (record) => record.accountId === accountId && (!destination || record.post.destination === destination),
    );
    return mergeRows(listing.items, own, moved);
  }, [listing.items, records, moved]);
  const shown = useMemo(() => filterRows(rows, filter, Date.now()), [rows, filter]);
  const isFiltered = !!(filter.search.trim() || filter.type || filter.status);
  const hasOlder = !!listing.next && listing.items.length > 0;

  return (
    <>
      <Filters filter={filter} onChange={setFilter} onRefresh={reload} />
      {error && (
        <p class="notice bad" role="alert">
          <span>
            {t('posts_list_failed', error)} <a href="#accounts">{t('posts_connect')}</a>
          </span>
        </p>
      )}
      <div class="row">
        <p class="muted grow" aria-live="polite">
          {shown.length > 0 && plural('posts_count', shown.length)} {isLoading && t('posts_loading')}
        </p>
        {hasOlder && (
          <button
            type="button"
            class="quiet"
            onClick={() => (isLoading ? stop() : loadMore(isFiltered ? Infinity : undefined))}
          >
            {t(isLoading ? 'posts_stop' : isFiltered ? 'posts_search_all' : 'posts_older')}
          </button>
        )}
      </div>
      {records && (shown.length > 0 || !isLoading) && (
        <PagedList
          items={shown}
          keyOf={({ key }) => key}
          empty={t(isFiltered ? 'no_matches' : 'posts_empty')}
        >
          {(row) => <PostRow row={row} jobs={jobs.get(row.key) ?? []} actions={actions} />}
        </PagedList>
      )}
      {listing.isUnlisted && <p class="muted">{t('posts_no_list')}</p>}
      <ByAddress actions={actions} />
      <Inspector accountId={accountId} />
      {actions.feedback}
    </>
  );
}

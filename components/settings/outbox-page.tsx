import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import { EntryActions, DuplicateNotice } from '@/components/outbox/entry-actions';
import { Copies, FindingNotice } from '@/components/outbox/finding';
import { useNow } from '@/components/outbox/use-now';
import { WebLink } from '@/components/ui/link';
import { PagedList } from '@/components/ui/paged-list';
import { useAction } from '@/components/ui/use-action';
import { useRecords } from '@/components/ui/use-records';
import { send } from '@/lib/extension/messages';
import { needsUser, outbox, type OutboxEntry, type Receipt, receipts } from '@/lib/records/outbox';
import { jobTitle } from '@/lib/records/job-title';
import { entryStatus, receiptStatus } from '@/lib/records/outbox-status';
import { openComposerTab } from '@/lib/extension/pages';
import { shortUrl } from '@/lib/post/url';
import { pageChecks } from '@/lib/records/page-check';
import { relativeTime } from '@/lib/strings/formats';
import { describe, t } from '@/lib/strings/t';
import { typeName } from '@/lib/strings/type-name';
import ExportButton from './data/export-button';

const recentMs = 86_400_000;

function EntryRow({ entry, all }: { entry: OutboxEntry; all: OutboxEntry[] }): JSX.Element {
  const { id, job, accountId, createdAt, state } = entry;
  const now = useNow();
  const titleId = useId();
  const { button, alert } = useAction();
  const kind = job.action === 'create' ? typeName(job.post) : t(`outbox_action_${job.action}`);
  return (
    <div class="stack">
      <div>
        <p id={titleId} class="clip" dir="auto">
          <strong>{jobTitle(job) || t('untitled')}</strong>
        </p>
        <p class="muted">{[kind, shortUrl(accountId), relativeTime(createdAt, now)].join(' · ')}</p>
      </div>
      <p class={needsUser(entry) && state.kind !== 'held' ? 'notice bad' : 'notice'}>
        {entryStatus(entry, now, 'countdown', all)}
      </p>
      <EntryActions entry={entry} describedBy={titleId} onEdit={() => openComposerTab(id)}>
        {'post' in job && <ExportButton post={job.post} time={createdAt} />}
        {state.kind !== 'sending' &&
          button(t('delete'), () => send('outbox.delete', { id }), { 'aria-describedby': titleId })}
      </EntryActions>
      {alert}
    </div>
  );
}

function ReceiptRow({ receipt }: { receipt: Receipt }): JSX.Element {
  const { title, url, at, warning, action } = receipt;
  return (
    <div class="stack">
      <div>
        <p class="clip" dir="auto">
          {url && action !== 'delete' ? <WebLink url={url}>{title || url}</WebLink> : title || t('untitled')}
        </p>
        <p class="muted">
          {receiptStatus(receipt)} · {relativeTime(at)}
        </p>
      </div>
      <Copies receipt={receipt} />
      {warning && <p class="notice">{describe(warning)}</p>}
      <DuplicateNotice receipt={receipt} />
    </div>
  );
}

export default function OutboxPage(): JSX.Element {
  const entries = useRecords(outbox)?.toSorted(
    (a, b) => Number(needsUser(b)) - Number(needsUser(a)) || a.createdAt - b.createdAt,
  );
  const checks = useRecords(pageChecks);
  const recent = (useRecords(receipts) ?? [])
    .filter(({ at, twin }) => twin || Date.now() - at < recentMs)
    .toSorted((a, b) => Number(!!b.twin) - Number(!!a.twin) || b.at - a.at);
  return (
    <div class="stack page">
      <h1>{t('section_outbox')}</h1>
      {checks?.map((check) => (
        <FindingNotice key={check.url} check={check} isAlone />
      ))}
      {entries && (
        <PagedList items={entries} keyOf={({ id }) => id} empty={t('outbox_empty')}>
          {(entry) => <EntryRow entry={entry} all={entries} />}
        </PagedList>
      )}
      {recent.length > 0 && (
        <section class="stack" aria-label={t('outbox_recent')}>
          <h2>{t('outbox_recent')}</h2>
          <PagedList items={recent} keyOf={({ id }) => id} empty="">
            {(receipt) => <ReceiptRow receipt={receipt} />}
          </PagedList>
        </section>
      )}
    </div>
  );
}

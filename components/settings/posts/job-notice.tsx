import { X } from 'lucide';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { FindingNotice } from '@/components/outbox/finding';
import { Question } from '@/components/outbox/question';
import { IconButton } from '@/components/ui/icon';
import { useRecord } from '@/components/ui/use-records';
import { needsUser, outbox, type OutboxEntry, receipts } from '@/lib/records/outbox';
import { jobTitle } from '@/lib/records/job-title';
import { entryStatus, isQuestion, isUnderWay, receiptStatus } from '@/lib/records/outbox-status';
import { watchEntry } from '@/lib/extension/watching';
import { addressKey } from '@/lib/post/address';
import { pageChecks } from '@/lib/records/page-check';
import { describe, t } from '@/lib/strings/t';

/** Where to go about a job that is held up. */
export function JobLinks({ entry }: { entry: OutboxEntry }): JSX.Element | null {
  if (entry.state.kind === 'signed-out') return <a href="#accounts">{t('outbox_reconnect')}</a>;
  return isUnderWay(entry, Date.now()) ? null : <a href="#outbox">{t('posts_open_outbox')}</a>;
}

interface JobNoticeProps {
  id: string;
  /** What the outbox holds, by the address key of each post. */
  jobs: Map<string, OutboxEntry[]>;
  onUndo: (url: string, title: string) => void;
  onJob: (id: string) => void;
  onClose: () => void;
}

/** Follows the job that the user just started, and offers to undo a deletion. */
export function JobNotice({ id, jobs, onUndo, onJob, onClose }: JobNoticeProps): JSX.Element | null {
  const receipt = useRecord(receipts, id);
  const waiting = useRecord(outbox, id);
  const entry = receipt ? undefined : waiting;
  const check = useRecord(pageChecks, addressKey(receipt?.url ?? ''));
  const isAsked = entry?.state.kind === 'refused' && isQuestion(entry.problem);
  useEffect(() => watchEntry(id), [id]);

  const job = entry?.job;
  const deleted = receipt?.action === 'delete' ? receipt : job?.action === 'delete' ? job : undefined;
  // The button that had the focus is gone with its row.
  const undo = useRef<HTMLButtonElement>(null);
  useEffect(() => undo.current?.focus(), [id, !deleted]);

  const text = receipt
    ? t('posts_done', receiptStatus(receipt), receipt.title || t('untitled'))
    : job &&
      job.action !== 'create' &&
      t(
        `posts_job_${job.action}`,
        jobTitle(job),
        entryStatus(entry, Date.now(), 'clock', jobs.get(addressKey(job.url)) ?? []),
      );
  if (!text) return null;
  const isBad = entry ? needsUser(entry) : !!receipt?.warning;
  return (
    <div class={isBad ? 'notice bad' : 'notice'}>
      <div class="row">
        <p key={isBad} class="grow" role={isBad ? 'alert' : 'status'}>
          {text} {receipt?.warning && describe(receipt.warning)}{' '}
          {entry && !isAsked && <JobLinks entry={entry} />}
        </p>
        {deleted?.url && !isAsked && (
          <button ref={undo} type="button" onClick={() => onUndo(deleted.url!, deleted.title)}>
            {t('undo')}
          </button>
        )}
        <IconButton icon={X} label={t('close')} onClick={onClose} />
      </div>
      {isAsked && <Question entry={entry} />}
      {check?.receiptId === id && <FindingNotice check={check} onJob={onJob} />}
    </div>
  );
}

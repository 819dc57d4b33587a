import { addressKey } from '@/lib/post/address';
import { dateTime, relativeTime } from '@/lib/strings/formats';
import type { Problem } from '@/lib/strings/problem';
import { describe, t } from '@/lib/strings/t';
import type { OutboxEntry, Receipt } from './outbox';
import { explainFailure } from './explain-failure';

export function isUnderWay({ state }: OutboxEntry, now: number): boolean {
  return state.kind === 'sending' || ('at' in state && state.at <= now);
}

/** Changes to one post go in the order they were made. */
function isBehindAnother({ job, state, createdAt }: OutboxEntry, others: OutboxEntry[]): boolean {
  if (job.action === 'create' || state.kind !== 'waiting') return false;
  return others.some(
    (other) =>
      other.createdAt < createdAt && 'url' in other.job && addressKey(other.job.url) === addressKey(job.url),
  );
}

type Timing = 'countdown' | 'clock';

function nextStep(state: OutboxEntry['state'], now: number, timing: Timing): string {
  if (state.kind !== 'waiting' && state.kind !== 'checking')
    return t(`outbox_next_${state.kind === 'signed-out' ? 'signed_out' : (state.kind as 'held')}`);
  return timing === 'clock' && state.at - now < 43_200_000
    ? t(`outbox_next_${state.kind}_at`, dateTime(state.at, { timeStyle: 'medium' }))
    : t(`outbox_next_${state.kind}`, relativeTime(state.at, now));
}

/** Where the entry stands, in words: what happened, and what happens next. */
export function entryStatus(
  entry: OutboxEntry,
  now: number,
  timing: Timing = 'countdown',
  others: OutboxEntry[] = [],
): string {
  if (isBehindAnother(entry, others)) return t('posts_waits');
  const { state, job, failure, problem, uploading } = entry;
  if (isUnderWay(entry, now)) {
    const files = 'post' in job ? job.post.attachments.filter(({ url }) => !url) : [];
    const position = files.findIndex(({ id }) => id === uploading) + 1;
    if (position > 0) return t('outbox_uploading', position, files.length);
    return t(state.kind === 'checking' ? 'outbox_looking' : 'outbox_sending');
  }
  if (state.kind === 'scheduled') return t('outbox_scheduled', dateTime(state.at));
  const reason = problem ?? (failure && explainFailure(failure));
  if (isQuestion(problem) && state.kind === 'refused') return describe(problem);
  const next = nextStep(state, now, timing);
  return reason && state.kind !== 'held' ? `${describe(reason)} ${next}` : next;
}

/** What Pinion will not send unasked, or at all. The first argument of each is where the site itself can do it. */
export function isQuestion(problem?: Problem): problem is Problem {
  return /^(ask|cannot)_/.test(problem?.key ?? '');
}

export function receiptStatus({ action, url, isPending, standing, isLive }: Receipt): string {
  if (action !== 'create') return t(`outbox_done_${action}`);
  if (isLive) return t(isPending ? 'outbox_done_live' : 'outbox_done_create');
  if (standing) return t(`outbox_done_${standing}`);
  if (isPending) return t('outbox_done_pending');
  return t(url ? 'outbox_done_create' : 'outbox_done_no_url');
}

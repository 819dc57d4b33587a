// What a site would get wrong. It is said before anything is sent: `cannot_…` stops the job, `ask_…` waits for an answer.
import { editorLink } from '@/lib/background/posts/own-editor';
import type { Post } from '@/lib/post/post';
import { changesStatus, standingOf } from '@/lib/post/standing';
import type { Job } from '@/lib/records/outbox';
import { findPublished, type Published } from '@/lib/records/published';
import type { Habits, Hiding } from '@/lib/servers/server';
import { read } from '@/lib/storage/database';
import type { StringKey } from '@/lib/strings/keys';
import { fail } from '@/lib/strings/problem';
import type { SendAttempt } from './send-attempt';

/** A way of hiding that the post relies on and the site is not known to honour. */
function unkeptPromise({ status, visibility }: Post, { honours = {} }: Habits): Hiding | undefined {
  const asked = (['draft', 'private'] as const).filter(
    (hiding) => hiding === status || hiding === visibility,
  );
  if (asked.some((hiding) => honours[hiding])) return undefined;
  // Anyone with the link may read an unlisted post, so doubt alone is not worth a question.
  return asked[0] ?? (visibility === 'unlisted' && honours.unlisted === false ? 'unlisted' : undefined);
}

function undeleteRisk(habits: Habits, record?: Published): StringKey | undefined {
  if (habits.lacks?.includes('undelete')) return 'cannot_undelete';
  const isHidden = record && standingOf(record.post, Date.now());
  if (habits.undelete === 'publishes') return record?.onSite?.isPublic ? undefined : 'ask_undelete_publishes';
  const mayPublish = record && (habits.undelete ? unkeptPromise(record.post, habits) : isHidden);
  return mayPublish || (!habits.undelete && record?.onSite?.isPublic === false) ? 'ask_undelete' : undefined;
}

export function risksOf(job: Job, habits: Habits, record?: Published): StringKey[] {
  if (job.action === 'delete') return habits.deletesOnlyAt?.test(job.url) === false ? ['cannot_delete'] : [];
  if (!('post' in job)) return [undeleteRisk(habits, record) ?? []].flat();
  const hiding = unkeptPromise(job.post, habits);
  const promise: StringKey[] = hiding ? [`ask_${hiding}`] : [];
  if (job.action === 'create') return promise;

  const { original } = job.editing;
  if (habits.lacks?.includes('update')) return ['cannot_update'];
  if (changesStatus(original, job.post)) return habits.hasFixedStatus ? ['cannot_change_status'] : promise;
  return habits.schedulesWithoutStatus && standingOf(original, Date.now()) === 'scheduled'
    ? ['ask_scheduled']
    : [];
}

/** Throws the first risk that the user has not accepted. */
export async function checkRisks({ entry, account, habits }: SendAttempt): Promise<void> {
  const { job, confirmed } = entry;
  const record = 'url' in job ? await read((tx) => findPublished(tx, account.id, job.url)) : undefined;
  const risk = risksOf(job, habits, record).find((key) => !confirmed?.includes(key));
  if (!risk) return;
  fail(risk, 'url' in job ? await editorLink(account, habits, job.url, job.action === 'undelete') : '');
}

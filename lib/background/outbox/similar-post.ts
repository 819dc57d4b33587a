import { comparableText } from '@/lib/post/text';
import { outbox, type OutboxEntry, receipts } from '@/lib/records/outbox';
import { jobTitle } from '@/lib/records/job-title';
import { read } from '@/lib/storage/database';
import { dateSlackMs } from './recognize';

/** Whether another post with the same words may have reached the site lately, and could be taken for this one. */
export function hasSimilarPost({ id, accountId, job, createdAt, baseline }: OutboxEntry): Promise<boolean> {
  const words = comparableText(jobTitle(job));
  const since = baseline ? createdAt : createdAt - dateSlackMs;
  return read(async (tx) => {
    const tried = (await tx.all(outbox)).filter(({ failure, state }) => failure || state.kind === 'sending');
    const others = [
      ...tried.map((entry) => ({ ...entry, action: entry.job.action, title: jobTitle(entry.job) })),
      ...(await tx.all(receipts)).filter(({ at }) => at >= since),
    ];
    return others.some(
      (other) =>
        other.id !== id &&
        other.accountId === accountId &&
        other.action === 'create' &&
        comparableText(other.title) === words,
    );
  });
}

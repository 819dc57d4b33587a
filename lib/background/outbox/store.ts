import { planPageCheck } from '@/lib/background/page-checks/plan';
import { addressKey } from '@/lib/post/address';
import type { Post } from '@/lib/post/post';
import { standingOf } from '@/lib/post/standing';
import { drafts, newDraft } from '@/lib/records/draft';
import { readHabits } from '@/lib/records/habits';
import { findPublished, recordDelivery } from '@/lib/records/published';
import type { Habits } from '@/lib/servers/server';
import { type Transaction, write } from '@/lib/storage/database';
import { type Delivery, outbox, type OutboxEntry, type Receipt, receipts } from '@/lib/records/outbox';
import { jobTitle } from '@/lib/records/job-title';
import { problem } from '@/lib/strings/problem';

/** Changes an entry if it is still there. `change` returns undefined to leave it alone. */
export function changeEntry(
  id: string,
  change: (entry: OutboxEntry) => OutboxEntry | undefined,
): Promise<OutboxEntry | undefined> {
  return write(async (tx) => {
    const entry = await tx.get(outbox, id);
    const changed = entry && change(entry);
    if (changed) tx.set(outbox, id, changed);
    return changed;
  });
}

function standingOnSite(post: Post, { honours }: Habits, { onSite }: Delivery): Delivery['standing'] {
  const standing = onSite?.isDraft ? 'draft' : standingOf(post, Date.now());
  return standing === 'scheduled' && !honours?.futureDate ? 'future' : standing;
}

/** Whether an earlier post has the address. A site that answers every post with its home page means nothing by it. */
async function isTaken(
  tx: Transaction,
  { id, accountId, baseline }: OutboxEntry,
  url: string,
): Promise<boolean> {
  if (addressKey(url) === addressKey(accountId)) return false;
  const earlier = await findPublished(tx, accountId, url);
  return earlier ? earlier.id !== id && !earlier.deletedAt : !!baseline?.includes(url);
}

/** The one way out of the outbox besides the user's hand. */
export async function finishEntry(tx: Transaction, entry: OutboxEntry, delivery: Delivery): Promise<void> {
  const { id, accountId, job } = entry;
  const url = delivery.url ?? (job.action === 'create' ? undefined : job.url);
  const receipt: Receipt = {
    ...delivery,
    url,
    id,
    accountId,
    action: job.action,
    title: jobTitle(job),
    at: Date.now(),
  };
  if (job.action === 'create') {
    const habits = await readHabits(tx, accountId);
    receipt.standing = standingOnSite(job.post, habits, delivery);
    if (url && habits.onSameSlug !== 'numbers' && (await isTaken(tx, entry, url))) {
      receipt.warning = problem('outbox_same_address');
      const copy = newDraft(accountId, job.post);
      tx.set(drafts, copy.id, copy);
    }
  }
  tx.delete(outbox, id);
  tx.set(receipts, id, receipt);
  await recordDelivery(tx, entry, delivery);
  await planPageCheck(tx, entry, receipt);
}

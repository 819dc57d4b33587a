import { recordDelivery } from '@/lib/records/published';
import { type Transaction, write } from '@/lib/storage/database';
import { type Delivery, jobTitle, outbox, type OutboxEntry, receipts } from '@/lib/records/outbox';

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

/** The one way out of the outbox besides the user's hand. */
export async function finishEntry(tx: Transaction, entry: OutboxEntry, delivery: Delivery): Promise<void> {
  const { id, accountId, job } = entry;
  const url = delivery.url ?? (job.action === 'create' ? undefined : job.url);
  tx.delete(outbox, id);
  const { action } = job;
  tx.set(receipts, id, { ...delivery, url, id, accountId, action, title: jobTitle(job), at: Date.now() });
  await recordDelivery(tx, entry, delivery);
}

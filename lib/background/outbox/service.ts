// What the user can do to the outbox. The runner hears of each write and acts on it.
import { type Draft, drafts, newDraft } from '@/lib/records/draft';
import { type Job, mayBeDelivered, newEntry, outbox, type OutboxEntry, receipts } from '@/lib/records/outbox';
import { type Transaction, write } from '@/lib/storage/database';
import { fail } from '@/lib/strings/problem';
import { afterRetry, waitsForNetwork } from './machine';
import { changeEntry, finishEntry } from './store';

let lastCreatedAt = 0;

/** Strictly increasing, since it orders the changes to a post. */
export function creationTime(): number {
  lastCreatedAt = Math.max(Date.now(), lastCreatedAt + 1);
  return lastCreatedAt;
}

export async function enqueue(
  accountId: string,
  job: Job,
  { delay = 0 }: { delay?: number } = {},
): Promise<string> {
  const id = crypto.randomUUID();
  await outbox.set(id, newEntry(id, accountId, job, creationTime(), delay));
  return id;
}

export async function retryEntry(id: string): Promise<void> {
  await changeEntry(id, (entry) => afterRetry(entry, Date.now()));
}

/** The user answered "anyway" to the question that the entry was stopped with. */
export async function acceptRisk(id: string): Promise<void> {
  await changeEntry(id, (entry) => {
    const { problem, confirmed = [] } = entry;
    if (!problem?.key.startsWith('ask_')) return undefined;
    // Nothing was tried, so the post does not count as late.
    return afterRetry({ ...entry, failure: undefined, confirmed: [...confirmed, problem.key] }, Date.now());
  });
}

/** The network is back: what only waited for that need not sit out its delay. */
export function retryUnreachable(): Promise<void> {
  return write(async (tx) => {
    for (const entry of (await tx.all(outbox)).filter(waitsForNetwork))
      tx.set(outbox, entry.id, afterRetry(entry, Date.now()));
  });
}

export function confirmEntry(id: string): Promise<void> {
  return write(async (tx) => {
    const entry = await tx.get(outbox, id);
    if (entry && entry.state.kind !== 'sending') await finishEntry(tx, entry, {});
  });
}

/** A post whose own request has begun cannot be held; breaking that off makes its outcome unknown. */
export async function holdEntry(id: string): Promise<void> {
  await changeEntry(id, (entry) =>
    entry.state.kind === 'waiting' ? { ...entry, uploading: undefined, state: { kind: 'held' } } : undefined,
  );
}

export async function backToDraft(tx: Transaction, id: string, fields: Partial<Draft> = {}): Promise<void> {
  const entry: OutboxEntry | undefined = await tx.get(outbox, id);
  if (!entry) {
    if (await tx.get(receipts, id)) fail('outbox_already_sent');
    return;
  }
  if (entry.state.kind === 'sending') fail('outbox_in_flight');
  tx.delete(outbox, id);
  const { job, accountId, origin } = entry;
  if (!('post' in job)) return;
  const editing = job.action === 'update' ? job.editing : undefined;
  const mayBePublished = (!editing && mayBeDelivered(entry)) || undefined;
  tx.set(drafts, id, newDraft(accountId, job.post, { id, editing, mayBePublished, ...origin, ...fields }));
}

export function editEntry(id: string): Promise<void> {
  return write((tx) => backToDraft(tx, id));
}

export function deleteEntry(id: string): Promise<void> {
  return write((tx) => backToDraft(tx, id, { removedAt: Date.now(), isDeleted: true }));
}

export function resolveDuplicate(id: string, remove: boolean): Promise<void> {
  return write(async (tx) => {
    const receipt = await tx.get(receipts, id);
    if (!receipt?.twin) return;
    tx.set(receipts, id, { ...receipt, twin: undefined });
    if (!remove || !receipt.twin.url) return;
    const job: Job = { action: 'delete', url: receipt.twin.url, title: receipt.title };
    const entry = newEntry(crypto.randomUUID(), receipt.accountId, job, creationTime());
    tx.set(outbox, entry.id, entry);
  });
}

/** Receipts are kept long enough to stop a forgotten composer or an old backup from posting again. */
export function forgetOldReceipts(now: number): Promise<void> {
  return write(async (tx) => {
    for (const { id, at, twin } of await tx.all(receipts)) {
      if (!twin && now - at > 30 * 86_400_000) tx.delete(receipts, id);
    }
  });
}

import { addressKey } from '@/lib/post/address';
import { mayBeDelivered, type OutboxEntry } from '@/lib/records/outbox';
import { similarityKey } from './recognize';

/** How long an account's next post waits for the one before it. Order matters, but not enough to wait on a stuck one. */
export const patienceMs = 2000;

/** Browsers' timers stand still while the computer sleeps, so a scheduled post does not rely on one long one. */
const clockCheckMs = 300_000;

export interface Plan {
  start: OutboxEntry[];
  /** When to look again; unset when nothing will fall due by itself. */
  wakeAt?: number;
}

const subjects = new WeakMap<OutboxEntry, string>();

function subject(entry: OutboxEntry): string {
  const { job, accountId } = entry;
  if (!subjects.has(entry)) {
    subjects.set(
      entry,
      job.action === 'create'
        ? `new ${accountId} ${similarityKey(job.post.content, job.post.url)}`
        : addressKey(job.url),
    );
  }
  return subjects.get(entry)!;
}

/** Decides what to start now. `running` holds the start time of each entry that is being worked on. */
export function plan(entries: OutboxEntry[], running: ReadonlyMap<string, number>, now: number): Plan {
  const start: OutboxEntry[] = [];
  const freeAt = new Map<string, number>();
  const taken = new Set<string>();
  for (const entry of entries) {
    const since = running.get(entry.id);
    if (since !== undefined)
      freeAt.set(entry.accountId, Math.max(freeAt.get(entry.accountId) ?? 0, since + patienceMs));
    // Only the user can settle an unsure post, and others must not wait for that.
    if (since !== undefined || (mayBeDelivered(entry) && entry.state.kind !== 'unsure'))
      taken.add(subject(entry));
  }

  let wakeAt = Infinity;
  for (const entry of entries.toSorted((a, b) => a.createdAt - b.createdAt)) {
    const isBlocked = entry.state.kind === 'waiting' && taken.has(subject(entry));
    // Changes to one post go in the order they were made, whatever holds up the earlier one.
    if (entry.job.action !== 'create') taken.add(subject(entry));
    if (!('at' in entry.state) || isBlocked || running.has(entry.id)) continue;
    const dueAt = Math.max(entry.state.at, freeAt.get(entry.accountId) ?? 0);
    if (dueAt > now) {
      wakeAt = Math.min(wakeAt, dueAt, entry.state.kind === 'scheduled' ? now + clockCheckMs : Infinity);
      continue;
    }
    start.push(entry);
    freeAt.set(entry.accountId, now + patienceMs);
    taken.add(subject(entry));
  }
  return { start, wakeAt: wakeAt === Infinity ? undefined : wakeAt };
}

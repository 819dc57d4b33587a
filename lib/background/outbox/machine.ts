// Every change of an entry's state, as pure functions. The states are described in records/outbox.ts.
import type { Failure } from '@/lib/micropub/result';
import type { OutboxEntry } from '@/lib/records/outbox';

const second = 1000;
const minute = 60 * second;
const hour = 60 * minute;

/** The last delay repeats for as long as it takes. */
const retryDelays = [30 * second, 2 * minute, 10 * minute, 30 * minute, 2 * hour, 24 * hour];

/** An edit is safe to repeat, but one that the site keeps failing on needs the user. */
const mostChangeErrors = 3;

export interface Moment {
  now: number;
  /** From 0 to 1, for jitter. */
  random: number;
  isOnline: boolean;
  /** The account's `connectedAt` when the attempt began. */
  connectedAt: number;
}

function retryTime(failures: number, { now, random }: Moment, retryAfter = 0): number {
  const delay = retryDelays[Math.min(failures, retryDelays.length - 1)]! * (0.9 + 0.2 * random);
  // A short Retry-After is believed the first times; later it only ever lengthens the wait.
  const asked = Math.min(retryAfter, 7 * 24 * hour);
  return Math.round(now + (asked > 0 && failures < 2 ? asked : Math.max(delay, asked)));
}

/** Backs off, except while the device is offline: no event wakes a stopped worker when the network returns. */
function backOff(entry: OutboxEntry, failure: Failure, moment: Moment): { at: number; failures: number } {
  if (failure.cause === 'unreachable' && !moment.isOnline)
    return { at: retryTime(0, moment), failures: entry.failures };
  const retryAfter = failure.kind === 'not-delivered' ? failure.retryAfter : undefined;
  return { at: retryTime(entry.failures, moment, retryAfter), failures: entry.failures + 1 };
}

export function afterFailedAttempt(entry: OutboxEntry, failure: Failure, moment: Moment): OutboxEntry {
  const next = { ...entry, failure, uploading: undefined };
  const { at, failures } = backOff(entry, failure, moment);
  if (failure.kind === 'signed-out')
    return { ...next, state: { kind: 'signed-out', since: moment.connectedAt, next: 'waiting' } };
  if (failure.kind === 'refused') return { ...next, state: { kind: 'refused' } };
  if (failure.kind === 'unknown' && entry.job.action === 'create') {
    return { ...next, state: { kind: 'checking', at: moment.now, hasSettled: false } };
  }
  if (failure.kind === 'unknown' && failures >= mostChangeErrors && failure.status)
    return { ...next, state: { kind: 'refused' } };
  return { ...next, failures, state: { kind: 'waiting', at } };
}

/** When absence begins to count. A site that was too slow to answer gets longer to finish storing. */
function settledTime({ failure }: OutboxEntry, moment: Moment): number {
  return retryTime(failure?.cause === 'timeout' || failure?.status === 504 ? 1 : 0, moment);
}

/** The post was not found. `entry.failure` stays, since it says why the question arose. */
export function afterLookup(
  entry: OutboxEntry,
  result: 'absent' | 'cannot-tell' | Failure,
  moment: Moment,
): OutboxEntry {
  const hasSettled = entry.state.kind === 'checking' && entry.state.hasSettled;
  if (result === 'cannot-tell') return { ...entry, state: { kind: 'unsure' } };
  if (result === 'absent') {
    if (hasSettled) return { ...entry, state: { kind: 'waiting', at: moment.now } };
    const at = Math.max(retryTime(entry.failures, moment), settledTime(entry, moment));
    return { ...entry, failures: entry.failures + 1, state: { kind: 'checking', at, hasSettled: true } };
  }
  if (result.kind === 'signed-out')
    return { ...entry, state: { kind: 'signed-out', since: moment.connectedAt, next: 'checking' } };
  const { at, failures } = backOff(entry, result, moment);
  const settledAt = hasSettled ? at : Math.max(at, settledTime(entry, moment));
  return { ...entry, failures, state: { kind: 'checking', at: settledAt, hasSettled: true } };
}

export function afterReconnect(entry: OutboxEntry, next: 'waiting' | 'checking', now: number): OutboxEntry {
  return {
    ...entry,
    state: next === 'waiting' ? { kind: next, at: now } : { kind: next, at: now, hasSettled: false },
  };
}

/** The user pressed Retry or "Send again". A post that may be on the site is still looked for first. */
export function afterRetry(entry: OutboxEntry, now: number): OutboxEntry {
  const { state } = entry;
  if (state.kind === 'sending') return entry;
  const mustCheck = state.kind === 'checking' || (state.kind === 'signed-out' && state.next === 'checking');
  if (!mustCheck) return { ...entry, problem: undefined, state: { kind: 'waiting', at: now } };
  // A 500 is the site's last word. After anything else it may still be storing the post, however keen the user.
  const hasSettled = entry.failure?.status === 500;
  return { ...entry, failures: 0, state: { kind: 'checking', at: now, hasSettled } };
}

/** Whether the entry only waits for the site to be reachable again. */
export function waitsForNetwork({ state, failure }: OutboxEntry): boolean {
  return state.kind === 'waiting' && failure?.cause === 'unreachable';
}

import { accounts, capabilities } from '@/lib/records/account';
import { withToken } from '@/lib/background/accounts/authorized';
import { habitsOf } from '@/lib/records/habits';
import { log } from '@/lib/records/log';
import type { Failure, Result } from '@/lib/micropub/result';
import type { Post } from '@/lib/post/post';
import { type Problem, toProblem } from '@/lib/strings/problem';
import { readSettings } from '@/lib/records/settings';
import { read, write } from '@/lib/storage/database';
import { checkRisks } from './risks';
import type { SendAttempt } from './send-attempt';
import { deliver, findDuplicate, lookUp } from './deliver';
import { type Delivery, outbox, type OutboxEntry, receipts, sendTime } from '@/lib/records/outbox';
import { afterFailedAttempt, afterLookup, afterRetry, type Moment } from './machine';
import { changeEntry, finishEntry } from './store';

export interface RunOptions {
  signal: AbortSignal;
  /** Whether the same account got another post a moment ago. */
  hasJustPosted: () => boolean;
}

/** False once the user has held the entry, or edited it and posted it anew. */
function isSameRun(stored: OutboxEntry, ours: OutboxEntry): boolean {
  return stored.createdAt === ours.createdAt && stored.state.kind === ours.state.kind;
}

export function momentNow(connectedAt = 0): Moment {
  return { now: Date.now(), random: Math.random(), isOnline: navigator.onLine !== false, connectedAt };
}

/** Takes a due entry one step: an attempt to send it, or a look for it. Returns whether the site now has it. */
export async function runEntry(id: string, { signal, hasJustPosted }: RunOptions): Promise<boolean> {
  const { entry, account, known, settings } = await read(async (tx) => {
    const entry = await tx.get(outbox, id);
    const accountId = entry?.accountId ?? '';
    const [account, known, settings] = await Promise.all([
      tx.get(accounts, accountId),
      tx.get(capabilities, accountId),
      readSettings(tx),
    ]);
    return { entry, account, known, settings };
  });
  if (!entry || !('at' in entry.state) || entry.state.at > Date.now()) return false;
  if (entry.state.kind === 'scheduled') {
    await settle(entry, (stored) => afterRetry(stored, Date.now()));
    return false;
  }
  if (!account) {
    const next = entry.state.kind;
    await settle(entry, (stored) => ({ ...stored, state: { kind: 'signed-out', since: 0, next } }));
    return false;
  }

  const attempt: SendAttempt = {
    entry,
    account,
    settings,
    signal,
    capabilities: known ?? {},
    habits: habitsOf(account, known, entry.job.action === 'update' ? entry.job.editing.source : undefined),
    async save(change) {
      const saved = await settle(attempt.entry, (stored) => ({ ...stored, ...change }));
      if (!saved) throw new Error('The entry was taken away');
      attempt.entry = saved;
    },
  };
  return entry.state.kind === 'checking' && entry.job.action === 'create'
    ? check(attempt, entry.job.post)
    : send(attempt, hasJustPosted);
}

function settle(
  ours: OutboxEntry,
  change: (stored: OutboxEntry) => OutboxEntry,
): Promise<OutboxEntry | undefined> {
  return changeEntry(ours.id, (stored) => (isSameRun(stored, ours) ? change(stored) : undefined));
}

function finish(ours: OutboxEntry, delivery: Delivery): Promise<boolean> {
  return write(async (tx) => {
    const stored = await tx.get(outbox, ours.id);
    if (stored?.createdAt === ours.createdAt) await finishEntry(tx, stored, delivery);
    return true;
  });
}

async function send(attempt: SendAttempt, hasJustPosted: RunOptions['hasJustPosted']): Promise<boolean> {
  const { account } = attempt;
  let problem: Problem | undefined;
  const at = sendTime(attempt.entry);
  const isEarly = at > Math.max(Date.now(), attempt.entry.createdAt);
  // Risks come first, so that a post for later asks its questions while the user is there.
  const result = await checkRisks(attempt)
    .then(() => (isEarly ? undefined : withToken(account.id, (site) => deliver(attempt, site))))
    .catch((error: unknown): Result<Delivery> => {
      // Once a new post may have left, an error of our own must not pass for a refusal.
      if (attempt.entry.state.kind === 'sending' && attempt.entry.job.action === 'create')
        return { kind: 'unknown', cause: 'dropped' };
      problem = toProblem(error);
      // Browser calls and storage also fail in passing, as they do while the browser quits.
      const isPassing = ['problem_unexpected', 'problem_storage'].includes(problem.key);
      return isPassing
        ? { kind: 'not-delivered', cause: 'unreachable' }
        : { kind: 'refused', cause: 'local' };
    });
  const { entry } = attempt;
  if (!result) {
    await settle(entry, (stored) => ({ ...stored, failure: undefined, state: { kind: 'scheduled', at } }));
    return false;
  }
  log('outbox', `${entry.job.action} ${result.kind}`, {
    url: account.micropub,
    ...(result.kind !== 'ok' && { status: result.status, cause: result.cause }),
  });
  if (result.kind === 'ok') {
    await finish(entry, result.value);
    if (entry.job.action === 'create' && entry.baseline)
      await noticeDuplicate(attempt, entry.job.post, result.value);
    return true;
  }
  // Servers that name posts by the second refuse a second one within it. A moment later they take it.
  const failure: Failure =
    result.kind === 'refused' && result.cause === 'rejected' && result.status === 400 && hasJustPosted()
      ? { kind: 'not-delivered', cause: 'busy', retryAfter: 1100 }
      : result;
  const failures = failure === result ? undefined : 0;
  await settle(entry, (stored) =>
    afterFailedAttempt(
      { ...stored, problem, failures: failures ?? stored.failures },
      failure,
      momentNow(account.connectedAt),
    ),
  );
  return false;
}

async function check(attempt: SendAttempt, post: Post): Promise<boolean> {
  const { entry, account } = attempt;
  const result = await withToken(account.id, (site) => lookUp(attempt, post, site));
  const lookup = result.kind === 'ok' ? result.value : undefined;
  log('outbox', `lookup ${lookup?.kind ?? result.kind}`, { url: account.micropub });
  if (lookup?.kind === 'found') return finish(entry, { url: lookup.url, twin: lookup.duplicate });
  await settle(entry, (stored) =>
    afterLookup(stored, lookup?.kind ?? (result as Failure), momentNow(account.connectedAt)),
  );
  return false;
}

/** Browsers resend a request by themselves when a reused connection drops, and report only the second answer. */
async function noticeDuplicate(attempt: SendAttempt, post: Post, delivery: Delivery): Promise<void> {
  const result = await withToken(attempt.account.id, (site) => findDuplicate(attempt, post, site));
  if (result.kind !== 'ok' || result.value.length === 0) return;
  const url = result.value.find((each) => each !== delivery.url);
  await write(async (tx) => {
    const receipt = await tx.get(receipts, attempt.entry.id);
    if (receipt) tx.set(receipts, receipt.id, { ...receipt, twin: { url } });
  });
}

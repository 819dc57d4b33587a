import { type Account, accounts } from '@/lib/records/account';
import { log } from '@/lib/records/log';
import { toProblem } from '@/lib/strings/problem';
import { onChange } from '@/lib/storage/changes';
import { read } from '@/lib/storage/database';
import { outbox, type OutboxEntry } from '@/lib/records/outbox';
import { afterFailedAttempt, afterReconnect, afterRetry, waitsForNetwork } from './machine';
import { changeEntry } from './store';
import { momentNow, runEntry } from './run-entry';
import { plan } from './schedule';

/** While anything is in flight, an alarm this far ahead restarts a worker that the browser stops. */
const watchdogMs = 30_000;
const justPostedMs = 1500;

export interface RunnerHost {
  /** Arranges a call to `wake`, also across a stop of the worker. Undefined cancels it. */
  setAlarm(when: number | undefined): Promise<void>;
  keepAwake<T>(work: Promise<T>): Promise<T>;
  /** Hears of the whole outbox after each change. */
  show(entries: OutboxEntry[]): void;
}

export interface Runner {
  wake(): void;
  /** Breaks off the entry's request, if one is in flight. */
  abort(id: string): void;
}

/**
 * Works through the outbox. Its memory is only a mirror of storage and a note of what is in flight, so it
 * can be stopped at any point and made again.
 */
export function createRunner(host: RunnerHost): Runner {
  const mirror = new Map<string, OutboxEntry>();
  const startedAt = new Map<string, number>();
  const aborters = new Map<string, AbortController>();
  const deliveredAt = new Map<string, number>();
  let stale: Set<string> | 'all' = 'all';
  let isScanning = false;
  let isWanted = false;

  async function refresh(): Promise<Account[]> {
    const ids = stale;
    stale = new Set();
    return read(async (tx) => {
      if (ids === 'all') {
        mirror.clear();
        for (const entry of await tx.all(outbox)) mirror.set(entry.id, entry);
      }
      for (const id of ids === 'all' ? [] : ids) {
        const entry = await tx.get(outbox, id);
        if (entry) mirror.set(id, entry);
        else mirror.delete(id);
      }
      return tx.all(accounts);
    });
  }

  /** What should become of an entry that nothing is working on, if anything. */
  function revived(entry: OutboxEntry, connected: Account[]): OutboxEntry | undefined {
    const { state, accountId, id } = entry;
    if (startedAt.has(id)) return undefined;
    if (state.kind === 'sending')
      return afterFailedAttempt(entry, { kind: 'unknown', cause: 'dropped' }, momentNow());
    const isBack =
      state.kind === 'signed-out' &&
      connected.some((account) => account.id === accountId && account.connectedAt !== state.since);
    return isBack ? afterReconnect(entry, state.next, Date.now()) : undefined;
  }

  async function scan(): Promise<void> {
    const connected = (await refresh()).filter(({ status }) => status === 'connected');
    const entries = [...mirror.values()];
    host.show(entries);
    const stranded = entries.filter((entry) => revived(entry, connected));
    for (const { id } of stranded) await changeEntry(id, (stored) => revived(stored, connected));
    // Those writes ask for another scan, and this one's mirror is behind them.
    if (stranded.length > 0) return;

    const now = Date.now();
    const { start, wakeAt } = plan(entries, startedAt, now);
    const isBusy = start.length + startedAt.size > 0;
    await host.setAlarm(isBusy ? Math.min(wakeAt ?? Infinity, now + watchdogMs) : wakeAt);
    // An entry that changed meanwhile may now hold back one of these.
    if (!isWanted) start.forEach(launch);
  }

  function launch({ id, accountId }: OutboxEntry): void {
    const aborter = new AbortController();
    startedAt.set(id, Date.now());
    aborters.set(id, aborter);
    const hasJustPosted = (): boolean =>
      Date.now() - (deliveredAt.get(accountId) ?? -Infinity) < justPostedMs;
    const release = (): void => {
      startedAt.delete(id);
      aborters.delete(id);
    };
    host.keepAwake(runEntry(id, { signal: aborter.signal, hasJustPosted })).then(
      (isDelivered) => {
        if (isDelivered) onDelivered(accountId);
        release();
        wake();
      },
      // Storage is failing. The watchdog tries again; trying at once would spin.
      (error: unknown) => {
        release();
        report(error);
      },
    );
  }

  /** The site is evidently back, so what waited for that need not sit out its delay. */
  function onDelivered(accountId: string): void {
    const now = Date.now();
    deliveredAt.set(accountId, now);
    const isDelayed = (entry: OutboxEntry): boolean =>
      entry.accountId === accountId && waitsForNetwork(entry) && 'at' in entry.state && entry.state.at > now;
    for (const { id } of [...mirror.values()].filter(isDelayed))
      changeEntry(id, (stored) => (isDelayed(stored) ? afterRetry(stored, now) : undefined)).catch(report);
  }

  function report(error: unknown): void {
    stale = 'all';
    log('outbox', 'stopped', { cause: toProblem(error).key });
  }

  function wake(): void {
    isWanted = true;
    if (isScanning) return;
    isScanning = true;
    isWanted = false;
    void scan()
      .catch((error: unknown) => {
        report(error);
        return host.setAlarm(Date.now() + watchdogMs);
      })
      .finally(() => {
        isScanning = false;
        if (isWanted) wake();
      });
  }

  onChange(outbox, (ids) => {
    if (stale !== 'all') for (const id of ids) stale.add(id);
    wake();
  });
  onChange(accounts, wake);
  return { wake, abort: (id) => aborters.get(id)?.abort() };
}

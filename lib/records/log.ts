import { table, write } from '@/lib/storage/database';
import { type LogDetails, type LogEntry, safeEntry } from './log-entry';

export const maxLogEntries = 300;

/** Keys sort by time. */
export const logEntries = table<LogEntry>('log');

let count = 0;

/** Notes an event for the diagnostic log. `area` and `event` are fixed words, never text from a user or server. */
export function log(area: string, event: string, details: LogDetails = {}): void {
  const entry = safeEntry(Date.now(), area, event, details);
  const id = `${String(entry.at).padStart(15, '0')}-${String(count++).padStart(9, '0')}`;
  write(async (tx) => {
    tx.set(logEntries, id, entry);
    for (const old of (await tx.ids(logEntries)).slice(0, -maxLogEntries)) tx.delete(logEntries, old);
    // A full disk must not turn the note about some work into a failure of that work.
  }).catch(() => {});
}

export function clearLog(): Promise<void> {
  return write(async (tx) => {
    for (const id of await tx.ids(logEntries)) tx.delete(logEntries, id);
  });
}

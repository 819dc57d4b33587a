import { submit } from '@/lib/micropub/client';
import type { Payload } from '@/lib/micropub/payload';
import type { Acceptance, Result, Site } from '@/lib/micropub/result';
import type { Account } from '@/lib/records/account';
import type { Capabilities } from '@/lib/micropub/capabilities';
import type { Settings } from '@/lib/records/settings';
import { type OutboxEntry, started } from '@/lib/records/outbox';
import type { Habits } from '@/lib/servers/server';

/** One try at one entry. */
export interface SendAttempt {
  /** The entry as last stored. */
  entry: OutboxEntry;
  account: Account;
  capabilities: Capabilities;
  habits: Habits;
  settings: Settings;
  signal: AbortSignal;
  /** Stores progress. Throws if the user has taken the entry away meanwhile, which ends the attempt. */
  save(change: Partial<OutboxEntry>): Promise<void>;
}

/** Sends one request of an update, delete or undelete, noting beforehand that the site may hear of it. */
export async function submitChange(id: string, site: Site, payload: Payload): Promise<Result<Acceptance>> {
  const hadStarted = await started.get(id);
  if (!hadStarted) await started.set(id, true);
  const result = await submit(site, payload);
  if (!hadStarted && result.kind !== 'ok' && result.kind !== 'unknown') await started.delete(id);
  return result;
}

import type { Account } from '@/lib/records/account';
import type { Capabilities } from '@/lib/micropub/capabilities';
import type { Settings } from '@/lib/records/settings';
import type { OutboxEntry } from '@/lib/records/outbox';

/** One try at one entry. */
export interface SendAttempt {
  /** The entry as last stored. */
  entry: OutboxEntry;
  account: Account;
  capabilities: Capabilities;
  settings: Settings;
  signal: AbortSignal;
  /** Stores progress. Throws if the user has taken the entry away meanwhile, which ends the attempt. */
  save(change: Partial<OutboxEntry>): Promise<void>;
}

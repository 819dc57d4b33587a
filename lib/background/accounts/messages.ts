import type { Revocation } from '@/lib/indieauth/tokens';
import type { AccountSettings, ConnectRequest } from '@/lib/records/account';

export interface AccountMessages {
  /** Starts signing in, in place of any attempt under way. Its progress is in the `attempt` table. */
  'account.connect'(input: { request: ConnectRequest; token?: string }): void;
  /** The user answered what a paused attempt asked. */
  'account.continue'(input: null): void;
  'account.cancel'(input: null): void;
  'account.configure'(input: { accountId: string; change: Partial<AccountSettings> }): void;
  /** Reloads the capabilities if they are stale, or in any case with `force`. Only a forced reload reports failure. */
  'account.refresh'(input: { accountId: string; force?: boolean }): void;
  /** Unsent writing stays where it is, unless `discardsWriting` moves it to "Recently removed". */
  'account.remove'(input: { accountId: string; discardsWriting: boolean }): Revocation;
  'log.clear'(input: null): void;
}

import type { AccountSettings } from './account';

export interface AccountMessages {
  'account.configure'(input: { accountId: string; change: Partial<AccountSettings> }): void;
  /** Reloads the capabilities if they are stale, or in any case with `force`. */
  'account.refresh'(input: { accountId: string; force?: boolean }): void;
}

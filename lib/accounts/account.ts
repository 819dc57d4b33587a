import type { Capabilities } from '@/lib/micropub/capabilities';
import { table } from '@/lib/storage/database';

export interface AccountSettings {
  /** How Markdown is sent: as it is, rendered when it has formatting, or as `{markdown, html}`. */
  contentFormat: 'text' | 'html' | 'both';
  encoding: 'json' | 'form';
  tokenIn: 'header' | 'body';
  /** Default syndication targets. Unset follows the server's `checked`. */
  syndicateTo?: string[];
  /** The conventions that are switched on, by id, each with its default values by property. */
  conventions: Record<string, Record<string, string>>;
  keepCopies: boolean;
}

export const defaultAccountSettings: AccountSettings = {
  contentFormat: 'text',
  encoding: 'json',
  tokenIn: 'header',
  conventions: {},
  keepCopies: false,
};

/** A connected site. It holds no secret; tokens are records of their own. */
export interface Account {
  /** The profile URL. */
  id: string;
  micropub: string;
  status: 'connected' | 'signed-out' | 'no-permission';
  /** When it last signed in or got its permission back. Posts that wait for that go on when this changes. */
  connectedAt: number;
  settings: AccountSettings;
}

export const accounts = table<Account>('account');

/** By account id. */
export const capabilities = table<Capabilities & { fetchedAt: number }>('capabilities');

/** By account id. Kept apart because the list can be long and the popup's first paint does not need it. */
export const categories = table<string[]>('categories');

export function defaultAccount(all: Account[], defaultAccountId: string): Account | undefined {
  return all.find(({ id }) => id === defaultAccountId) ?? all[0];
}

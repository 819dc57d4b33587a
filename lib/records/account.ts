import type { Capabilities } from '@/lib/micropub/capabilities';
import type { Hiding } from '@/lib/servers/server';
import { table, type Transaction } from '@/lib/storage/database';

export interface AccountSettings {
  /** How Markdown is sent: as it is, rendered when it has formatting, or as `{markdown, html}`. */
  contentFormat: 'text' | 'html' | 'both';
  encoding: 'json' | 'form';
  tokenIn: 'header' | 'body';
  /** Default syndication targets. Unset follows the server's `checked`. */
  syndicateTo?: string[];
  /** Targets that take the place of those, by the name of a type. */
  syndicateByType?: Record<string, string[]>;
  /** The blog and the channel of the last post. */
  lastChoices?: { destination: string; channel: string };
  /** Whether a post sets `syndicateByType` and `lastChoices`. Unset means yes. */
  remembersChoices?: boolean;
  /** The names of the types that are not under "More". Unset follows the type table, as does null, which a message can carry. */
  shownTypes?: string[] | null;
  /** The conventions that are switched on, by id, each with its default values by property. */
  conventions: Record<string, Record<string, string>>;
  keepCopies: boolean;
  /** The id of the server that the user chose in place of the one recognized. */
  server?: string;
  /** Whether the site hides such posts, as the user said or a page check found. */
  honours?: Partial<Record<Hiding, boolean>>;
  /** Unset means yes. */
  checksPages?: boolean;
}

export const defaultAccountSettings: AccountSettings = {
  contentFormat: 'text',
  encoding: 'json',
  tokenIn: 'header',
  conventions: {},
  keepCopies: false,
};

export type Way = 'window' | 'tab' | 'token';

/** What the user chose when connecting. Reconnect starts from it. */
export interface ConnectRequest {
  address: string;
  /** Unset leaves the choice between window and tab to Pinion. */
  way?: Way;
  /** The user accepted the warning about plain http. */
  allowsHttp?: boolean;
  /** Endpoints entered by hand. */
  micropub?: string;
  media?: string;
  tokenIn?: AccountSettings['tokenIn'];
}

/** A connected site. It holds no secret; tokens are records of their own. */
export interface Account {
  /** The profile URL. */
  id: string;
  micropub: string;
  status: 'connected' | 'signed-out' | 'no-permission';
  /** When it last signed in or got its permission back. Posts that wait for that go on when this changes. */
  connectedAt: number;
  settings: AccountSettings;
  request?: ConnectRequest;
  /** What its home page said it was made with. */
  generator?: string;
  /** The new addresses of endpoints that redirect, by their old ones. */
  moves?: Record<string, string>;
  /** The scopes of its token, when the server named them. */
  scopes?: string[];
  /** Host permissions: those it cannot post without, and all that were asked for on its behalf. */
  origins?: { required: string[]; held: string[] };
  /** The site turned down a token that it should know, as it does when its host drops the header. */
  suspectsStrippedHeader?: boolean;
}

export const accounts = table<Account>('account');

export interface CachedCapabilities extends Capabilities {
  fetchedAt: number;
  /** The site has answered `q=config`. */
  hasConfig?: boolean;
}

/** By account id. */
export const capabilities = table<CachedCapabilities>('capabilities');

/** By account id, and by `<account id> <destination>` for each further blog. Kept apart because the list can be long and the popup's first paint does not need it. */
export const categories = table<string[]>('categories');

export function defaultAccount(all: Account[], defaultAccountId?: string): Account | undefined {
  return all.find(({ id }) => id === defaultAccountId) ?? all[0];
}

export async function changeAccount(
  tx: Transaction,
  id: string,
  change: (account: Account) => Partial<Account>,
): Promise<void> {
  const account = await tx.get(accounts, id);
  if (account) tx.set(accounts, id, { ...account, ...change(account) });
}

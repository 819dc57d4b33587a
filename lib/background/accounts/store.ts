import { originPatterns } from '@/lib/extension/permissions';
import { isSameAddress } from '@/lib/post/address';
import {
  accounts,
  type AccountSettings,
  capabilities,
  categories,
  type ConnectRequest,
  defaultAccountSettings,
} from '@/lib/records/account';
import { type Credentials, credentials } from '@/lib/records/credentials';
import { changeSettings, readSettings } from '@/lib/records/settings';
import { recognizeServer } from '@/lib/servers/table';
import { type Transaction, write } from '@/lib/storage/database';
import { fail } from '@/lib/strings/problem';

export interface Connection extends Credentials {
  me: string;
  micropub: string;
  generator?: string;
  request: ConnectRequest;
  origins: string[];
}

/** Adds the account, or renews the one it already is: that keeps its id, and so its drafts, outbox and settings. */
export async function storeConnection(tx: Transaction, connection: Connection): Promise<string> {
  const { me, micropub, generator, request, origins, grant, server, clientId } = connection;
  const all = await tx.all(accounts);
  const known =
    all.find(({ id }) => id === me) ??
    all.find((other) => other.micropub === micropub && isSameAddress(other.id, me));
  const id = known?.id ?? me;

  const settings = known?.settings ?? {
    ...defaultAccountSettings,
    contentFormat: recognizeServer({ micropub, generator })?.showsPlainText ? 'html' : 'text',
  };

  tx.set(credentials, id, { grant, server, clientId });
  tx.set(accounts, id, {
    id,
    micropub,
    generator,
    status: 'connected',
    connectedAt: Date.now(),
    settings: { ...settings, tokenIn: request.tokenIn ?? settings.tokenIn },
    request: { ...request, tokenIn: undefined },
    scopes: grant.scopes,
    origins: {
      required: originPatterns([micropub, grant.refreshToken && server?.tokenEndpoint]),
      held: [...new Set([...(known?.origins?.held ?? []), ...origins])],
    },
  });
  if (known && known.micropub !== micropub)
    for (const cache of [capabilities, categories]) tx.delete<unknown>(cache, id);

  // Left unset, the default would be whichever account sorts first, and would change as others are added.
  const { defaultAccountId } = await readSettings(tx);
  if (!all.some((other) => other.id === defaultAccountId))
    await changeSettings(tx, { defaultAccountId: all[0]?.id ?? id });
  return id;
}

export function configureAccount(accountId: string, change: Partial<AccountSettings>): Promise<void> {
  return write(async (tx) => {
    const account = (await tx.get(accounts, accountId)) ?? fail('connect_no_account');
    const settings = { ...account.settings, ...change };
    // A token that travels another way deserves another try, and so do the posts that wait for it.
    const isFreshStart = settings.tokenIn !== account.settings.tokenIn && account.status !== 'no-permission';
    tx.set(accounts, accountId, {
      ...account,
      settings,
      ...(isFreshStart && { status: 'connected', connectedAt: Date.now(), suspectsStrippedHeader: false }),
    });
  });
}

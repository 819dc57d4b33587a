import type { Capabilities } from '@/lib/micropub/capabilities';
import type { Mf2 } from '@/lib/post/mf2';
import type { Habits, Server } from '@/lib/servers/server';
import { recognizeServer } from '@/lib/servers/table';
import type { Transaction } from '@/lib/storage/database';
import { type Account, accounts, capabilities } from './account';

/** The server behind an account. A post from it can tell what its configuration did not. */
export function serverOf(account: Account, offer?: Capabilities, source?: Mf2): Server | undefined {
  const { micropub, generator, settings } = account;
  return recognizeServer({ ...offer, micropub, generator, source }, settings.server);
}

/** What the user said or Pinion saw comes first, then what the site advertises, then the table. */
export function habitsOf(account: Account, offer: Capabilities = {}, source?: Mf2): Habits {
  const server = serverOf(account, offer, source);
  const { statuses, visibility, postTypes } = offer;
  const namesStatus = postTypes?.some(({ properties }) => properties?.includes('post-status'));
  const honours = {
    ...(namesStatus && { draft: true }),
    ...server?.honours,
    ...(statuses && { draft: statuses.includes('draft') }),
    ...(visibility && { private: visibility.includes('private'), unlisted: visibility.includes('unlisted') }),
    ...account.settings.honours,
  };
  return { ...server, honours };
}

export async function readHabits(tx: Transaction, accountId: string, source?: Mf2): Promise<Habits> {
  const account = await tx.get(accounts, accountId);
  return account ? habitsOf(account, await tx.get(capabilities, accountId), source) : {};
}

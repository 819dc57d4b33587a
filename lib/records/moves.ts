import { addressKey } from '@/lib/post/address';
import { table, type Transaction } from '@/lib/storage/database';
import { findPublished, putPublished } from './published';

export interface Move {
  from: string;
  to: string;
  at: number;
}

/** Keyed `<account id> <time> <old address>`, and so in order of time. */
export const moves = table<Move>('move');

/** Where the post that was at `url` at the time `since` is now. Earlier moves were another post's. */
export async function currentUrl(
  tx: Transaction,
  accountId: string,
  url: string,
  since: number,
): Promise<string> {
  const later = (await tx.all(moves, `${accountId} `)).filter(({ at }) => at >= since);
  return later.reduce((here, { from, to }) => (addressKey(from) === addressKey(here) ? to : here), url);
}

export async function recordMove(tx: Transaction, account: string, from: string, to: string): Promise<void> {
  const at = Date.now();
  tx.set(moves, `${account} ${at} ${addressKey(from)}`, { from, to, at });
  const record = await findPublished(tx, account, from);
  if (record) await putPublished(tx, { ...record, url: to });
}

import type { Account } from '@/lib/accounts/account';
import type { Result, Site } from '@/lib/micropub/result';
import type { Delivery, OutboxEntry } from '@/lib/outbox/entry';

export async function applyChange(
  _entry: OutboxEntry,
  _account: Account,
  _site: Site,
): Promise<Result<Delivery>> {
  return { kind: 'refused', cause: 'local' };
}

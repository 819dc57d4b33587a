import type { Delivery, OutboxEntry } from '@/lib/outbox/entry';
import type { Post } from '@/lib/post/post';
import { table, type Transaction } from '@/lib/storage/database';

export interface Published {
  id: string;
  accountId: string;
  url?: string;
  post: Post;
  publishedAt: number;
  deletedAt?: number;
}

export const published = table<Published>('published');

/** Store records through this, so that they can be found by address. */
export async function putPublished(tx: Transaction, record: Published): Promise<void> {
  tx.set(published, record.id, record);
}

export async function recordDelivery(tx: Transaction, entry: OutboxEntry, { url }: Delivery): Promise<void> {
  const { id, accountId, job } = entry;
  if (job.action === 'create')
    await putPublished(tx, { id, accountId, url, post: job.post, publishedAt: Date.now() });
}

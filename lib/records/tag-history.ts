import { addTags } from '@/lib/post/tags';
import { table, type Transaction } from '@/lib/storage/database';

const historySize = 500;

/** By account id: the tags the user has posted with, the latest first. */
export const tagHistory = table<string[]>('tag-history');

export async function rememberTags(tx: Transaction, accountId: string, tags: string[]): Promise<void> {
  if (tags.length === 0) return;
  const earlier = (await tx.get(tagHistory, accountId)) ?? [];
  tx.set(tagHistory, accountId, addTags(tags, earlier).slice(0, historySize));
}

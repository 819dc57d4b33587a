import { type Job, newEntry, type OutboxEntry } from '@/lib/records/outbox';
import { blankPost } from '@/lib/post/post';

export const accountId = 'https://example.com/';

export const creation = (content: string): Job => ({ action: 'create', post: blankPost({ content }) });
export const deletion = (url: string): Job => ({ action: 'delete', url, title: 'A post' });

/** A new note whose text is its id, due since time 0. */
export function entry(id: string, fields: Partial<OutboxEntry> = {}): OutboxEntry {
  return { ...newEntry(id, accountId, creation(id), 0), ...fields };
}

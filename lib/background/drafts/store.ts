import type { Post } from '@/lib/post/post';
import { hasField } from '@/lib/post/types';
import { type Draft, drafts, pageKey, resume } from '@/lib/records/draft';
import { withoutStrayAddresses } from '@/lib/records/stray-addresses';
import { type Transaction, write } from '@/lib/storage/database';
import { forgetCapture } from './forget-pages';

/** Makes it the draft that the composer reopens with. */
export function setResume(tx: Transaction, { id, page, post, editing }: Draft): void {
  tx.set(resume, '', id);
  if (!page?.key) return;
  if (editing || hasField(post.type, 'url')) tx.set(resume, page.key, id);
  else tx.delete(resume, page.key);
}

/** Whether `existing` already is what `wanted` asks for, so that reopening it loses nothing. */
export function serves(existing: Draft, wanted: Draft): boolean {
  if (existing.removedAt || existing.accountId !== wanted.accountId) return false;
  if (wanted.editing || existing.editing) return existing.editing?.url === wanted.editing?.url;
  const [has, wants]: [Post, Post] = [existing.post, wanted.post];
  return (
    hasField(wants.type, 'url') &&
    has.type === wants.type &&
    has.url === wants.url &&
    has.content.includes(wants.content.trim())
  );
}

/** Makes a prefilled draft the one that the composer opens with. Writing for the same target is reopened instead. */
export function openDraft(wanted: Draft): Promise<string> {
  return write(async (tx) => {
    const existing = (await tx.all(drafts)).find((each) => serves(each, wanted));
    const isUntouchedEdit =
      existing?.editing && JSON.stringify(existing.post) === JSON.stringify(existing.editing.original);
    // An edit that was never begun starts again from the post as it is now.
    const draft =
      existing && !isUntouchedEdit
        ? { ...existing, page: wanted.page ?? existing.page }
        : { ...wanted, id: existing?.id ?? wanted.id };
    tx.set(drafts, draft.id, { ...withoutStrayAddresses(draft), updatedAt: Date.now() });
    setResume(tx, draft);
    return draft.id;
  });
}

export function resumeWith(id: string, pageUrl?: string): Promise<void> {
  return write((tx) => {
    tx.set(resume, '', id);
    if (pageUrl) tx.delete(resume, pageKey(pageUrl));
  });
}

export async function removeDraft(tx: Transaction, id: string): Promise<void> {
  const draft = await tx.get(drafts, id);
  if (draft) tx.set(drafts, id, { ...draft, removedAt: Date.now(), isDeleted: true });
  await forgetCapture(tx);
}

export async function restoreDraft(tx: Transaction, id: string): Promise<void> {
  const draft = await tx.get(drafts, id);
  if (draft)
    tx.set(drafts, id, { ...draft, removedAt: undefined, isDeleted: undefined, updatedAt: Date.now() });
}

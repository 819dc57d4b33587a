import { addPassage } from '@/lib/capture/add-passage';
import type { Post } from '@/lib/post/post';
import { hasField } from '@/lib/post/types';
import { type Draft, drafts, hasOwnWriting, pageKey, resume } from '@/lib/records/draft';
import { withoutStrayAddresses } from '@/lib/records/stray-addresses';
import { type Transaction, write } from '@/lib/storage/database';
import { forgetCapture } from './forget-pages';

/** A passage that was selected and left for this long is not meant to be part of the next quote. */
const abandonedMs = 30 * 60_000;

/** Makes it the draft that the composer reopens with. */
export function setResume(tx: Transaction, { id, page, post, editing }: Draft): void {
  tx.set(resume, '', id);
  if (!page?.key) return;
  if (editing || hasField(post.type, 'url')) tx.set(resume, page.key, id);
  else tx.delete(resume, page.key);
}

/** Whether `existing` already is what `wanted` asks for, so that reopening it loses nothing. */
function serves(existing: Draft, wanted: Draft): boolean {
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

/** The draft to go on with in place of `wanted`. A quote under way takes a further passage from its page. */
export function draftUnderWay(all: Draft[], wanted: Draft): Draft | undefined {
  const same = all.find((each) => serves(each, wanted));
  const [passage] = wanted.post.passages ?? [];
  if (same || !passage) return same;
  const anyQuote = { ...wanted, post: { ...wanted.post, content: '' } };
  const [quote] = all
    .filter((each) => serves(each, anyQuote) && !each.post.isHtml)
    .filter((each) => hasOwnWriting(each) || Date.now() - each.updatedAt < abandonedMs)
    .sort((a, b) => b.updatedAt - a.updatedAt);
  return quote && { ...quote, ...addPassage(quote.post, passage) };
}

/** Makes a prefilled draft the one that the composer opens with. Writing for the same target is reopened instead. */
export function openDraft(wanted: Draft): Promise<string> {
  return write(async (tx) => {
    const all = await tx.all(drafts);
    const existing = draftUnderWay(all, wanted);
    // A new stamp, so that a composer still holding the old text does not save over the new passage.
    if (existing && !all.includes(existing)) existing.stamp = `capture:${Date.now()}`;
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

import { type Job, newEntry, outbox, receipts } from '@/lib/records/outbox';
import { creationTime } from '@/lib/background/outbox/service';
import type { Post } from '@/lib/post/post';
import { hasField } from '@/lib/post/types';
import { type Transaction, write } from '@/lib/storage/database';
import { keepVersion } from '@/lib/background/versions/store';
import { type Draft, drafts, isBlank, resume } from '@/lib/records/draft';
import { handoverId, handovers, writerOf } from '@/lib/records/draft-save';
import { rememberTags } from '@/lib/records/tag-history';

const isTaken = async (tx: Transaction, id: string): Promise<boolean> =>
  !!((await tx.get(outbox, id)) ?? (await tx.get(receipts, id)));

interface Place {
  id: string;
  stored?: Draft;
  /** The id under which this draft has gone to the outbox already. */
  sentAs?: string;
}

/** Where a save belongs: under the draft's id, or under a new one when that would overwrite another composer's work. */
async function placeFor(tx: Transaction, draft: Draft, base: string, sentAs?: string): Promise<Place> {
  const writer = writerOf(draft);
  const stored = await tx.get(drafts, draft.id);
  const isSent = !stored && (await isTaken(tx, draft.id));
  const isOurs = stored ? stored.stamp === base || writerOf(stored) === writer : !isSent;
  if (isOurs) return { id: draft.id, stored, sentAs };
  // The same new id each time, since more saves are on their way before the composer hears of it.
  return placeFor(tx, { ...draft, id: `${draft.id}~${writer}` }, base, isSent ? draft.id : undefined);
}

function remember(tx: Transaction, { id, page, post, editing }: Draft): void {
  tx.set(resume, '', id);
  if (!page) return;
  if (editing || hasField(post.type, 'url')) tx.set(resume, page.url, id);
  else tx.delete(resume, page.url);
}

async function acknowledge(tx: Transaction, draft: Draft): Promise<void> {
  const id = handoverId(draft);
  if ((await tx.get(handovers, id))?.draft.stamp === draft.stamp) tx.delete(handovers, id);
}

export function saveDraft(draft: Draft, base: string): Promise<string> {
  return write(async (tx) => {
    const [{ id, stored }] = await Promise.all([placeFor(tx, draft, base), acknowledge(tx, draft)]);
    const saved = { ...draft, id, updatedAt: Date.now(), removedAt: undefined };
    if (!stored && isBlank(saved) && saved.post.type === 'note') return id;
    tx.set(drafts, id, saved);
    remember(tx, saved);
    await keepVersion(tx, stored, saved, 'typing');
    return id;
  });
}

/** Moves the draft to the outbox in one transaction. Pressing Post again for the same draft adds nothing. */
export function postDraft(draft: Draft, base: string): Promise<string> {
  return write(async (tx) => {
    const { post, editing, accountId, page, keepCopy } = draft;
    const [{ id, stored, sentAs }] = await Promise.all([placeFor(tx, draft, base), acknowledge(tx, draft)]);
    if (sentAs && !stored) return sentAs;
    const job: Job = editing
      ? { action: 'update', url: editing.url, post, editing }
      : { action: 'create', post };
    await keepVersion(tx, stored, { ...draft, id }, 'posting');
    await rememberTags(tx, accountId, post.tags);
    tx.delete(drafts, id);
    tx.set(outbox, id, { ...newEntry(id, accountId, job, creationTime()), origin: { page, keepCopy } });
    return id;
  });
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
    tx.set(drafts, draft.id, { ...draft, updatedAt: Date.now() });
    remember(tx, draft);
    return draft.id;
  });
}

export function resumeWith(id: string, pageUrl?: string): Promise<void> {
  return write((tx) => {
    tx.set(resume, '', id);
    if (pageUrl) tx.delete(resume, pageUrl);
  });
}

export async function removeDraft(tx: Transaction, id: string): Promise<void> {
  const draft = await tx.get(drafts, id);
  if (draft) tx.set(drafts, id, { ...draft, removedAt: Date.now() });
}

export async function restoreDraft(tx: Transaction, id: string): Promise<void> {
  const draft = await tx.get(drafts, id);
  if (draft) tx.set(drafts, id, { ...draft, removedAt: undefined, updatedAt: Date.now() });
}

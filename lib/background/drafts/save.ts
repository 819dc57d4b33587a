import { rememberChoices } from '@/lib/background/accounts/remember-choices';
import { backToDraft, creationTime } from '@/lib/background/outbox/service';
import { saveVersionIfDue } from '@/lib/background/versions/store';
import { type Draft, drafts, isBlank } from '@/lib/records/draft';
import { type DraftSave, pendingSaveId, pendingSaves, revisionOf } from '@/lib/records/draft-save';
import { type Job, newEntry, outbox, receipts } from '@/lib/records/outbox';
import { subjectUrl, withCleanPost, withoutStrayAddresses } from '@/lib/records/stray-addresses';
import { rememberTags } from '@/lib/records/tag-history';
import { type Transaction, write } from '@/lib/storage/database';
import { forgetCapture, forgetPage } from './forget-pages';
import { setResume } from './store';

/** @internal The newest save seen, by writer and draft. A starting Chromium worker lets later messages pass. */
export const newestCounts = new Map<string, number>();

interface Place {
  id: string;
  stored?: Draft;
  /** The id under which this draft has gone to the outbox already. */
  sentAs?: string;
  /** A later save by the same composer came first. */
  isStale: boolean;
}

/** Where a save belongs: under the draft's id, or under a new one when that would overwrite another composer's work. */
async function placeFor(tx: Transaction, draft: Draft, base: string, sentAs?: string): Promise<Place> {
  const { id } = draft;
  const { writer, count } = revisionOf(draft);
  const stored = await tx.get(drafts, id);
  const last = stored && revisionOf(stored);
  const isSent = !stored && !!((await tx.get(outbox, id)) ?? (await tx.get(receipts, id)));
  const isStale =
    count < (newestCounts.get(pendingSaveId(draft)) ?? 0) || (last?.writer === writer && count < last.count);
  const isOurs = stored ? stored.stamp === base || last?.writer === writer : !isSent;
  // The same new id each time, since more saves are on their way before the composer hears of it.
  if (!isOurs && !isStale)
    return placeFor(tx, { ...draft, id: `${id}~${writer}` }, base, isSent ? id : undefined);
  if (!isStale) newestCounts.set(pendingSaveId(draft), count);
  return { id, stored, sentAs, isStale };
}

/** A change of type takes back what was filled in from the page. That is no deletion worth a version. */
function withoutDroppedPrefill(stored: Draft, saved: Draft): Draft {
  const left = (field: 'title' | 'content'): string =>
    stored.post[field] === stored.prefilled?.[field] && !saved.post[field] ? '' : stored.post[field];
  return { ...stored, post: { ...stored.post, title: left('title'), content: left('content') } };
}

async function leavePage(tx: Transaction, stored: Draft | undefined, saved: Draft): Promise<void> {
  if (!stored || subjectUrl(stored.post) === subjectUrl(saved.post)) return;
  if (stored.prefilled?.url) await forgetPage(tx, stored, stored.prefilled.url);
  await forgetCapture(tx);
}

async function storeDraft(tx: Transaction, draft: Draft, stored?: Draft): Promise<void> {
  const saved = {
    ...withoutStrayAddresses(draft),
    updatedAt: Date.now(),
    removedAt: undefined,
    isDeleted: undefined,
  };
  if (!stored && isBlank(saved) && saved.post.type === 'note') return;
  tx.set(drafts, saved.id, saved);
  setResume(tx, draft);
  await saveVersionIfDue(tx, stored && withoutDroppedPrefill(stored, saved), saved, 'typing');
  await leavePage(tx, stored, saved);
}

async function moveToOutbox(tx: Transaction, draft: Draft, stored?: Draft): Promise<void> {
  const { id, post, editing, accountId, page, keepCopy } = withCleanPost(withoutStrayAddresses(draft));
  const job: Job = editing
    ? { action: 'update', url: editing.url, post, editing }
    : { action: 'create', post };
  await saveVersionIfDue(tx, stored, draft, 'posting');
  await rememberTags(tx, accountId, post.tags);
  if (!editing) await rememberChoices(tx, accountId, post);
  tx.delete(drafts, id);
  tx.set(outbox, id, { ...newEntry(id, accountId, job, creationTime()), origin: { page, keepCopy } });
  await forgetCapture(tx);
}

/** Stores the draft or moves it to the outbox, and returns the id used. Pressing Post again adds nothing. */
export function applySave({ draft, base, isPost, takesBack }: DraftSave): Promise<string> {
  return write(async (tx) => {
    const pendingId = pendingSaveId(draft);
    const [pending, entry] = await Promise.all([tx.get(pendingSaves, pendingId), tx.get(outbox, draft.id)]);
    if (pending?.draft.stamp === draft.stamp) tx.delete(pendingSaves, pendingId);
    if (entry && entry.createdAt === takesBack && entry.state.kind !== 'sending')
      await backToDraft(tx, entry.id);

    const { id, stored, sentAs, isStale } = await placeFor(tx, draft, base);
    if (isPost && sentAs && !stored) return sentAs;
    if (!isStale) await (isPost ? moveToOutbox : storeDraft)(tx, { ...draft, id }, stored);
    return id;
  });
}

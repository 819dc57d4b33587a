import { accounts } from '@/lib/records/account';
import { keepCopy } from '@/lib/background/copies/keep-copy';
import { drafts } from '@/lib/records/draft';
import { expireDrafts } from '@/lib/background/drafts/expiry';
import { type Handover, handoverId, handovers, watchOrder, writerOf } from '@/lib/records/draft-save';
import { postDraft, removeDraft, restoreDraft, resumeWith, saveDraft } from '@/lib/background/drafts/store';
import { handle } from '@/lib/extension/messages';
import { write } from '@/lib/storage/database';
import { onDailyTidy } from './tidy';

const isOvertaken = watchOrder();

async function take({ draft, base, isPost }: Handover): Promise<string> {
  const isStale = isOvertaken(draft);
  if (!isPost) return isStale ? draft.id : saveDraft(draft, base);
  const id = await postDraft(draft, base);
  void accounts.get(draft.accountId).then((account) => account && keepCopy({ ...draft, id }, account));
  return id;
}

/** A composer that is still open will get its messages through, so each handover waits for its own to close. */
async function takeUnheard(): Promise<void> {
  for (const { draft } of await handovers.all()) {
    void navigator.locks.request(writerOf(draft), async () => {
      const unheard = await handovers.get(handoverId(draft));
      if (unheard) await take(unheard);
    });
  }
}

export function startDrafts(): void {
  void takeUnheard();
  handle({
    'draft.hand-over': take,
    'draft.resume': ({ id, pageUrl }) => resumeWith(id, pageUrl),
    'draft.remove': ({ id }) => write((tx) => removeDraft(tx, id)),
    'draft.restore': ({ id }) => write((tx) => restoreDraft(tx, id)),
    'draft.erase': ({ id }) => drafts.delete(id),
  });
  onDailyTidy(() => expireDrafts(Date.now()));
}

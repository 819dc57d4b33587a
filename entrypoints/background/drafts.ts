import { browser } from 'wxt/browser';
import { keepCopy } from '@/lib/background/copies/keep-copy';
import { expireDrafts } from '@/lib/background/drafts/expiry';
import { clearStrayAddresses } from '@/lib/background/drafts/forget-pages';
import { applySave } from '@/lib/background/drafts/save';
import { removeDraft, restoreDraft, resumeWith } from '@/lib/background/drafts/store';
import { handle } from '@/lib/extension/messages';
import { accounts } from '@/lib/records/account';
import { drafts } from '@/lib/records/draft';
import { type DraftSave, pendingSaveId, pendingSaves, revisionOf } from '@/lib/records/draft-save';
import { write } from '@/lib/storage/database';
import { onDailyTidy } from './tidy';

async function receive(save: DraftSave): Promise<string> {
  const id = await applySave(save);
  const { draft, isPost } = save;
  if (isPost)
    void accounts.get(draft.accountId).then((account) => account && keepCopy({ ...draft, id }, account));
  return id;
}

/** A composer that is still open will get its messages through, so each save waits for its own to close. */
async function applyPendingSaves(): Promise<void> {
  for (const { draft } of await pendingSaves.all()) {
    void navigator.locks.request(revisionOf(draft).writer, async () => {
      const pending = await pendingSaves.get(pendingSaveId(draft));
      if (pending) await receive(pending);
    });
  }
}

export function startDrafts(): void {
  void applyPendingSaves();
  handle({
    'draft.save': receive,
    'draft.resume': ({ id, pageUrl }) => resumeWith(id, pageUrl),
    'draft.remove': ({ id }) => write((tx) => removeDraft(tx, id)),
    'draft.restore': ({ id }) => write((tx) => restoreDraft(tx, id)),
    'draft.erase': ({ id }) => drafts.delete(id),
  });
  browser.runtime.onInstalled.addListener(() => void clearStrayAddresses());
  onDailyTidy(clearStrayAddresses);
  onDailyTidy(() => expireDrafts(Date.now()));
}

import { accounts } from '@/lib/accounts/account';
import { keepCopy } from '@/lib/copies/keep-copy';
import { drafts } from '@/lib/drafts/draft';
import { expireDrafts } from '@/lib/drafts/expiry';
import { postDraft, removeDraft, restoreDraft, resumeWith, saveDraft } from '@/lib/drafts/store';
import { handle } from '@/lib/messages';
import { write } from '@/lib/storage/database';
import { onDailyTidy } from './tidy';

export function startDrafts(): void {
  handle({
    'draft.save': ({ draft, base }) => saveDraft(draft, base),
    async 'draft.post'({ draft, base }) {
      const id = await postDraft(draft, base);
      void accounts.get(draft.accountId).then((account) => account && keepCopy({ ...draft, id }, account));
      return id;
    },
    'draft.resume': ({ id, pageUrl }) => resumeWith(id, pageUrl),
    'draft.remove': ({ id }) => write((tx) => removeDraft(tx, id)),
    'draft.restore': ({ id }) => write((tx) => restoreDraft(tx, id)),
    'draft.erase': ({ id }) => drafts.delete(id),
  });
  onDailyTidy(() => expireDrafts(Date.now()));
}

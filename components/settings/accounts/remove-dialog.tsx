import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Dialog } from '@/components/ui/dialog';
import { useAction } from '@/components/ui/use-action';
import { useRecords } from '@/components/ui/use-records';
import { drafts } from '@/lib/records/draft';
import type { Revocation } from '@/lib/indieauth/tokens';
import { send } from '@/lib/extension/messages';
import { outbox } from '@/lib/records/outbox';
import { hasWriting } from '@/lib/post/post';
import { shortUrl } from '@/lib/post/url';
import { list } from '@/lib/strings/formats';
import { plural, t } from '@/lib/strings/t';

interface RemoveDialogProps {
  accountId: string;
  onClose: () => void;
  onRemoved: (revocation: Revocation) => void;
}

export function RemoveDialog({ accountId, onClose, onRemoved }: RemoveDialogProps): JSX.Element | null {
  const draftCount = useRecords(drafts)?.filter(
    (draft) => draft.accountId === accountId && !draft.removedAt && hasWriting(draft.post),
  ).length;
  const entryCount = useRecords(outbox)?.filter((entry) => entry.accountId === accountId).length;
  const [discardsWriting, setDiscards] = useState(false);
  const action = useAction();
  if (draftCount === undefined || entryCount === undefined) return null;

  const unsent = [
    ...(draftCount > 0 ? [plural('account_drafts', draftCount)] : []),
    ...(entryCount > 0 ? [plural('account_entries', entryCount)] : []),
  ];
  const remove = async (): Promise<void> =>
    onRemoved(await send('account.remove', { accountId, discardsWriting }));

  return (
    <Dialog title={t('account_remove_title', shortUrl(accountId))} onClose={onClose}>
      <p>{t('account_remove_text')}</p>
      {unsent.length > 0 && (
        <fieldset class="stack unsent-choice">
          <legend>{t('account_unsent', list(unsent))}</legend>
          {[false, true].map((discards) => (
            <label class="check">
              <input
                type="radio"
                name="unsent"
                checked={discards === discardsWriting}
                onChange={() => setDiscards(discards)}
              />
              {t(discards ? 'account_unsent_discard' : 'account_unsent_keep')}
            </label>
          ))}
        </fieldset>
      )}
      {action.alert}
      <div class="row">
        <button type="button" class="danger" disabled={action.isBusy} onClick={() => action.run(remove)}>
          {t(action.isBusy ? 'account_removing' : 'account_remove_confirm')}
        </button>
        <button type="button" onClick={onClose}>
          {t('cancel')}
        </button>
      </div>
    </Dialog>
  );
}

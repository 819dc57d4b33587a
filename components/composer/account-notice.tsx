import type { JSX } from 'preact';
import { openSettings } from '@/lib/extension/pages';
import { movedTo } from '@/lib/foreground/composer/move-draft';
import { shortUrl } from '@/lib/post/url';
import type { AccountSettings } from '@/lib/records/account';
import { t } from '@/lib/strings/t';
import { account, allAccounts, changeDraft, draft } from './state';
import { focusContent } from './text-field';

/** The draft's account was removed. Nothing goes to another site until the user says so. */
function MoveQuestion(): JSX.Element {
  const { accountId, editing } = draft.value;
  const move = (id: string, settings: AccountSettings): void => {
    changeDraft(movedTo(id, draft.value, settings));
    focusContent();
  };
  return (
    <div class="notice stack move-question" role="alert" tabIndex={-1}>
      <p>{t(editing ? 'composer_edit_account_gone' : 'composer_account_gone', shortUrl(accountId))}</p>
      <div class="row">
        {allAccounts.value.map(({ id, settings }) => (
          <button type="button" onClick={() => move(id, settings)}>
            {t(editing ? 'composer_move_edit' : 'composer_move', shortUrl(id))}
          </button>
        ))}
        <button type="button" class="quiet" onClick={() => void openSettings('accounts')}>
          {t('composer_connect_again')}
        </button>
      </div>
    </div>
  );
}

/** Points to the accounts page: browsers close the popup over a permission prompt, so connecting happens there. */
export default function AccountNotice(): JSX.Element {
  const open = (): void => void openSettings('accounts');
  if (account.value) {
    return (
      <div class="notice">
        <div class="row">
          <span class="grow">{t('composer_signed_out')}</span>
          <button type="button" onClick={open}>
            {t('outbox_reconnect')}
          </button>
        </div>
      </div>
    );
  }
  if (allAccounts.value.length > 0) return <MoveQuestion />;
  return (
    <div class="stack placard">
      <img src="/icon.svg" alt="" width={56} height={56} />
      <h1>{t('composer_no_account')}</h1>
      <p class="muted">{t('composer_no_account_hint')}</p>
      <button type="button" class="primary" ref={(button) => button?.focus()} onClick={open}>
        {t('composer_connect')}
      </button>
    </div>
  );
}

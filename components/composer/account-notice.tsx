import type { JSX } from 'preact';
import { openSettings } from '@/lib/extension/pages';
import { t } from '@/lib/strings/t';
import { account } from './state';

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
  return (
    <div class="stack no-account">
      <img src="/icon.svg" alt="" width={56} height={56} />
      <h1>{t('composer_no_account')}</h1>
      <p class="muted">{t('composer_no_account_hint')}</p>
      <button type="button" class="primary" ref={(button) => button?.focus()} onClick={open}>
        {t('composer_connect')}
      </button>
    </div>
  );
}

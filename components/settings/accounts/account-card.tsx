import type { JSX } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import PostingSettings from '@/components/settings/posting-settings';
import { CheckField } from '@/components/ui/fields';
import { WebLink } from '@/components/ui/link';
import { useAction } from '@/components/ui/use-action';
import { useOptimistic } from '@/components/ui/use-optimistic';
import type { Account } from '@/lib/records/account';
import type { Revocation } from '@/lib/indieauth/tokens';
import { send } from '@/lib/extension/messages';
import { shortUrl } from '@/lib/post/url';
import { t } from '@/lib/strings/t';
import { AccountNotices } from './account-notices';
import { reconnect } from './connect-state';
import { RemoveDialog } from './remove-dialog';
import { ServerSettings } from './server-settings';
import { Supports } from './supports';

const statusLabels = {
  connected: 'account_status_connected',
  'signed-out': 'account_status_signed_out',
  'no-permission': 'account_status_no_permission',
} as const;

interface AccountCardProps {
  account: Account;
  /** Unset while there is no other account to choose. */
  isDefault?: boolean;
  onMakeDefault: () => void;
  onRemoved: (revocation: Revocation) => void;
}

export function AccountCard({ account, isDefault, onMakeDefault, onRemoved }: AccountCardProps): JSX.Element {
  const { id: accountId, status } = account;
  const headingId = useId();
  const action = useAction();
  const [isRemoving, setRemoving] = useState(false);
  const [{ tokenIn }, configure] = useOptimistic({ tokenIn: account.settings.tokenIn }, (change) =>
    send('account.configure', { accountId, change }),
  );
  useEffect(() => void send('account.refresh', { accountId }).catch(() => {}), [accountId]);

  return (
    <section class="account card stack" aria-labelledby={headingId}>
      <div class="row">
        <h2 id={headingId}>
          <WebLink url={accountId}>{shortUrl(accountId)}</WebLink>
        </h2>
        <span class={`tag ${status}`}>{t(statusLabels[status])}</span>
        {isDefault && <span class="tag">{t('account_default')}</span>}
        <div class="row account-actions">
          {isDefault === false && (
            <button type="button" class="quiet" onClick={onMakeDefault}>
              {t('account_make_default')}
            </button>
          )}
          <button
            type="button"
            class={status === 'signed-out' ? 'primary' : 'quiet'}
            onClick={() => action.run(() => reconnect(account))}
          >
            {t('account_reconnect')}
          </button>
          <button type="button" class="quiet" onClick={() => setRemoving(true)}>
            {t('account_remove')}
          </button>
        </div>
      </div>
      {action.alert}
      <AccountNotices account={account} onUseBody={() => configure({ tokenIn: 'body' })} />
      <Supports account={account} />
      <ServerSettings account={account} />
      <PostingSettings account={account} />
      <details>
        <summary>{t('account_troubleshooting')}</summary>
        <CheckField
          label={t('account_token_in_body')}
          hint={t('account_token_in_body_hint')}
          value={tokenIn === 'body'}
          onChange={(isOn) => configure({ tokenIn: isOn ? 'body' : 'header' })}
        />
      </details>
      {isRemoving && (
        <RemoveDialog accountId={accountId} onClose={() => setRemoving(false)} onRemoved={onRemoved} />
      )}
    </section>
  );
}

import { Plus } from 'lucide';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import Shortcuts from '@/components/settings/capture/shortcuts';
import { Icon } from '@/components/ui/icon';
import { useRecords } from '@/components/ui/use-records';
import { useSettings } from '@/components/ui/use-settings';
import { accounts, defaultAccount } from '@/lib/records/account';
import { type SignIn, signIns } from '@/lib/records/sign-in';
import type { Revocation } from '@/lib/indieauth/tokens';
import { shortUrl } from '@/lib/post/url';
import { t } from '@/lib/strings/t';
import { AccountCard } from './account-card';
import { ConnectForm } from './connect-form';
import { closeForm, fields, fillFrom, isFormOpen } from './connect-state';
import { WelcomeFacts, WelcomeHeading } from './welcome';
import './accounts.css';

const isOver = ({ state }: SignIn): boolean => state.kind === 'done' || state.kind === 'failed';

/** The current sign-in, unless it had ended before this page opened. */
function useSignIn(): SignIn | undefined {
  const loaded = useRecords(signIns);
  const staleId = useRef<string>(undefined);
  const stored = loaded?.[0];
  if (loaded) staleId.current ??= stored && isOver(stored) ? stored.id : '';
  const signIn = stored?.id === staleId.current ? undefined : stored;

  useEffect(() => {
    if (signIn?.state.kind === 'done') closeForm();
    else if (signIn && !fields.value.address) fillFrom(signIn.request);
  }, [signIn?.id, signIn?.state.kind]);
  return signIn;
}

export default function AccountsPage(): JSX.Element | null {
  const all = useRecords(accounts);
  const signIn = useSignIn();
  const [settings, changeSettings] = useSettings();
  const [removed, setRemoved] = useState<{ id: string; revocation: Revocation }>();
  useEffect(() => setRemoved(undefined), [signIn?.id]);
  if (!all) return null;

  const state = signIn?.state;
  const connected = state?.kind === 'done' && all.find(({ id }) => id === state.accountId);
  const open = state?.kind === 'done' ? undefined : signIn;
  // The first account is stored a moment before its sign-in ends; the page changes once, at the end.
  const isWelcome =
    all.length === 0 || (all.length === 1 && open?.step === 'capabilities' && !isFormOpen.value);
  const defaultId = defaultAccount(all, settings.defaultAccountId)?.id;

  return (
    <div class={isWelcome ? 'accounts welcome' : 'accounts'}>
      {isWelcome ? (
        <WelcomeHeading />
      ) : (
        <div class="row">
          <h1 class="grow">{t('account_page_title')}</h1>
          {!isFormOpen.value && !open && (
            <button type="button" onClick={() => (isFormOpen.value = true)}>
              <Icon of={Plus} />
              {t('account_add')}
            </button>
          )}
        </div>
      )}
      {connected && !isFormOpen.value && (
        <p class="notice" role="status">
          <strong>{t('connect_done', shortUrl(connected.id))}</strong>
          {t('connect_done_next')}
        </p>
      )}
      {removed && (
        <p class="notice" role="status">
          {t(`account_removed_${removed.revocation}`, shortUrl(removed.id))}
        </p>
      )}
      {(isWelcome || isFormOpen.value || open) && <ConnectForm signIn={open} canClose={!isWelcome} />}
      {isWelcome ? (
        <WelcomeFacts />
      ) : (
        <>
          {all.map((account) => (
            <AccountCard
              key={account.id}
              account={account}
              isDefault={all.length > 1 ? account.id === defaultId : undefined}
              onMakeDefault={() => changeSettings({ defaultAccountId: account.id })}
              onRemoved={(revocation) => setRemoved({ id: account.id, revocation })}
            />
          ))}
          <Shortcuts />
        </>
      )}
    </div>
  );
}

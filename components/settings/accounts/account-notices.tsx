import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { browser } from 'wxt/browser';
import { useAction } from '@/components/ui/use-action';
import { useRecord } from '@/components/ui/use-records';
import { missingOrigins, originPatterns, patternHost, requiredOrigins } from '@/lib/extension/permissions';
import { missingScopes } from '@/lib/indieauth/scopes';
import { type Account, capabilities } from '@/lib/records/account';
import { list } from '@/lib/strings/formats';
import { t } from '@/lib/strings/t';

function useMissingOrigins(origins: string[]): string[] {
  const [missing, setMissing] = useState<string[]>([]);
  useEffect(() => {
    const check = (): void => void missingOrigins(origins).then(setMissing);
    const events = [browser.permissions.onAdded, browser.permissions.onRemoved];
    check();
    for (const event of events) event.addListener(check);
    return () => events.forEach((event) => event.removeListener(check));
  }, [origins.join()]);
  return missing;
}

function scopeNote(scopes: string[]): string | undefined {
  if (scopes.includes('draft')) return t('account_scope_draft');
  // Undelete goes with delete on most servers, so it is not worth a mention of its own.
  const missing = missingScopes(scopes).filter((scope) => scope !== 'undelete');
  if (missing.length === 0) return undefined;
  return t('account_scope_missing', list(missing.map((scope) => t(`account_scope_${scope}`))));
}

/** Whatever stands between this account and its next post, each with its remedy. */
export function AccountNotices({
  account,
  onUseBody,
}: {
  account: Account;
  onUseBody: () => void;
}): JSX.Element {
  const action = useAction();
  const required = requiredOrigins(account);
  const media = originPatterns([useRecord(capabilities, account.id)?.mediaEndpoint]);
  const missing = useMissingOrigins([...new Set([...required, ...media])]);
  const isBlocked = missing.some((origin) => required.includes(origin));
  const isStripped = account.suspectsStrippedHeader && account.settings.tokenIn === 'header';
  const note = account.scopes && scopeNote(account.scopes);

  return (
    <>
      {missing.length > 0 && account.connectedAt > 0 && (
        <div class={isBlocked ? 'notice bad' : 'notice'}>
          <p>
            {t(
              isBlocked ? 'account_no_permission' : 'account_media_permission',
              list(missing.map(patternHost)),
            )}
          </p>
          <div class="row">
            <button
              type="button"
              class="primary"
              onClick={() => action.run(() => browser.permissions.request({ origins: missing }))}
            >
              {t('connect_allow_access')}
            </button>
          </div>
        </div>
      )}
      {action.alert}
      {isStripped && (
        <div class="notice bad">
          <p>{t('account_header_stripped')}</p>
          <div class="row">
            <button type="button" onClick={onUseBody}>
              {t('account_use_body')}
            </button>
          </div>
        </div>
      )}
      {account.status === 'signed-out' && !isStripped && (
        <p class="notice bad">{t(account.connectedAt > 0 ? 'account_signed_out' : 'account_imported')}</p>
      )}
      {note && <p class="notice">{note}</p>}
    </>
  );
}

import type { JSX } from 'preact';
import { movedTo } from '@/lib/foreground/composer/move-draft';
import { shortUrl } from '@/lib/post/url';
import type { Account } from '@/lib/records/account';
import { t } from '@/lib/strings/t';
import { allAccounts, changeDraft, draft, phase } from './state';

const move = ({ id, settings }: Account): void => changeDraft(movedTo(id, draft.value, settings));

export default function AccountSwitcher(): JSX.Element {
  return (
    <select
      aria-label={t('composer_account')}
      value={draft.value.accountId}
      disabled={!!draft.value.editing || phase.value !== 'writing'}
      onChange={(event) => move(allAccounts.value[event.currentTarget.selectedIndex]!)}
    >
      {allAccounts.value.map(({ id }) => (
        <option value={id}>{shortUrl(id)}</option>
      ))}
    </select>
  );
}

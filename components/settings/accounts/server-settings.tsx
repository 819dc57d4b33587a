import type { JSX } from 'preact';
import { CheckField, SelectField } from '@/components/ui/fields';
import { useOptimistic } from '@/components/ui/use-optimistic';
import { useRecord } from '@/components/ui/use-records';
import { send } from '@/lib/extension/messages';
import { type Account, capabilities } from '@/lib/records/account';
import { habitsOf, serverOf } from '@/lib/records/habits';
import { servers } from '@/lib/servers/table';
import { t } from '@/lib/strings/t';
/** What the site's server was taken for, and what follows from that. */
export function ServerSettings({ account }: { account: Account }): JSX.Element {
  const [settings, change] = useOptimistic(account.settings, (fields) =>
    send('account.configure', { accountId: account.id, change: fields }),
  );
  const offer = useRecord(capabilities, account.id);
  const recognized = serverOf({ ...account, settings: { ...settings, server: '' } }, offer);
  const { honours } = habitsOf({ ...account, settings }, offer);
  const choose = (server: string): void => {
    const chosen = serverOf({ ...account, settings: { ...settings, server } }, offer);
    change({ server, ...(chosen?.showsPlainText && { contentFormat: 'html' }) });
  };
  return (
    <div class="stack">
      <SelectField
        label={t('servers_server')}
        hint={t('servers_server_hint')}
        value={settings.server ?? ''}
        options={[
          ['', recognized ? t('servers_recognized', recognized.name) : t('servers_unrecognized')],
          ...servers.map(({ id, name }) => [id, name] as const),
          ['standard', t('servers_standard')],
        ]}
        onChange={choose}
      />
      <fieldset class="stack card choices">
        <legend class="muted">{t('servers_hides')}</legend>
        {(['draft', 'private'] as const).map((hiding) => (
          <CheckField
            label={t(`servers_hides_${hiding}`)}
            value={!!honours?.[hiding]}
            onChange={(isOn) => change({ honours: { ...settings.honours, [hiding]: isOn } })}
          />
        ))}
        <p class="muted">{t('servers_hides_hint')}</p>
      </fieldset>
      <CheckField
        label={t('servers_checks')}
        hint={t('servers_checks_hint')}
        value={settings.checksPages !== false}
        onChange={(checksPages) => change({ checksPages })}
      />
    </div>
  );
}

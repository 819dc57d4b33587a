import type { JSX } from 'preact';
import { ConventionFields } from '@/components/ui/convention-fields';
import { CheckField, SelectField } from '@/components/ui/fields';
import { WebLink } from '@/components/ui/link';
import { useOptimistic } from '@/components/ui/use-optimistic';
import { useRecord } from '@/components/ui/use-records';
import { type Account, capabilities } from '@/lib/records/account';
import { send } from '@/lib/extension/messages';
import { conventions } from '@/lib/post/conventions';
import { shortUrl } from '@/lib/post/url';
import { t } from '@/lib/strings/t';
import { TypeSettings } from './type-settings';

export default function PostingSettings({ account }: { account: Account }): JSX.Element {
  const [settings, change] = useOptimistic(account.settings, (fields) =>
    send('account.configure', { accountId: account.id, change: fields }),
  );
  const known = useRecord(capabilities, account.id);
  const advertised = new Set(known?.postTypes?.flatMap(({ properties = [] }) => properties));
  const setConvention = (id: string, values: Record<string, string> | undefined): void => {
    const { [id]: _previous, ...others } = settings.conventions;
    change({ conventions: values ? { ...others, [id]: values } : others });
  };

  return (
    <div class="stack">
      <div class="pair">
        <SelectField
          label={t('posting_format')}
          value={settings.contentFormat}
          hint={t(`posting_format_${settings.contentFormat}_hint`)}
          options={(['text', 'html', 'both'] as const).map((format) => [
            format,
            t(`posting_format_${format}`),
          ])}
          onChange={(contentFormat) => change({ contentFormat })}
        />
        <SelectField
          label={t('posting_encoding')}
          value={settings.encoding}
          hint={t(`posting_encoding_${settings.encoding}_hint`)}
          options={(['json', 'form'] as const).map((encoding) => [
            encoding,
            t(`posting_encoding_${encoding}`),
          ])}
          onChange={(encoding) => change({ encoding })}
        />
      </div>
      <TypeSettings settings={settings} offer={known ?? {}} onChange={change} />
      <CheckField
        label={t('copy_field')}
        hint={t('copy_field_hint')}
        value={settings.keepCopies}
        onChange={(keepCopies) => change({ keepCopies })}
      />
      {Object.entries(conventions).map(([id, convention]) => {
        const values = settings.conventions[id];
        return (
          <div class="stack">
            <div class="row">
              <CheckField
                label={t(convention.name)}
                value={!!values}
                onChange={(isOn) => setConvention(id, isOn ? {} : undefined)}
              />
              {convention.properties.some(({ name }) => advertised.has(name)) && (
                <span class="tag">{t('posting_supported')}</span>
              )}
            </div>
            <p class="muted under-check">
              {t(convention.about)}{' '}
              <WebLink url={convention.creditUrl}>{shortUrl(convention.creditUrl)}</WebLink>
            </p>
            {values && (
              <ConventionFields
                convention={convention}
                values={values}
                onChange={(name, value) => setConvention(id, { ...values, [name]: value })}
              />
            )}
          </div>
        );
      })}
    </div>
  );
}

import type { JSX } from 'preact';
import { CheckField, SelectField } from '@/components/ui/fields';
import { useSettings } from '@/components/ui/use-settings';
import { plural, t } from '@/lib/strings/t';
import DiagnosticLog from './accounts/diagnostic-log';
import CapturePreferences from './capture/capture-preferences';
import Shortcuts from './capture/shortcuts';
import MediaPreferences from './media/media-preferences';

export default function PreferencesPage(): JSX.Element {
  const [{ draftDays, notify }, change] = useSettings();
  return (
    <div class="stack page sections">
      <h1>{t('section_preferences')}</h1>
      <section class="stack">
        <h2>{t('preferences_writing')}</h2>
        <SelectField<typeof draftDays>
          label={t('preferences_draft_days')}
          hint={t('preferences_draft_days_hint')}
          value={draftDays}
          options={[
            [7, plural('preferences_days', 7)],
            [30, plural('preferences_days', 30)],
            [0, t('preferences_never')],
          ]}
          onChange={(value) => change({ draftDays: value })}
        />
        <CheckField
          label={t('preferences_notify')}
          value={notify}
          onChange={(value) => change({ notify: value })}
        />
      </section>
      <CapturePreferences />
      <MediaPreferences />
      <Shortcuts />
      <DiagnosticLog />
    </div>
  );
}

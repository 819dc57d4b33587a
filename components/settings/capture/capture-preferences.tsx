import type { JSX } from 'preact';
import { CheckField } from '@/components/ui/fields';
import { useSettings } from '@/components/ui/use-settings';
import { t } from '@/lib/strings/t';

export default function CapturePreferences(): JSX.Element {
  const [settings, change] = useSettings();
  return (
    <section class="stack">
      <h2>{t('capture_preferences')}</h2>
      <CheckField
        label={t('capture_instant')}
        hint={t('capture_instant_hint')}
        value={settings.instantReactions}
        onChange={(instantReactions) => change({ instantReactions })}
      />
      <CheckField
        label={t('capture_send_context')}
        hint={t('capture_send_context_hint')}
        value={settings.sendContext}
        onChange={(sendContext) => change({ sendContext })}
      />
    </section>
  );
}

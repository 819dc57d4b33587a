import type { JSX } from 'preact';
import { CheckField, SelectField } from '@/components/ui/fields';
import { useSettings } from '@/components/ui/use-settings';
import { t } from '@/lib/strings/t';

const sides = [1024, 1600, 2048, 2560, 4096];

export default function MediaPreferences(): JSX.Element {
  const [settings, change] = useSettings();
  return (
    <section class="stack">
      <h2>{t('media_preferences')}</h2>
      <SelectField
        label={t('media_max_side')}
        hint={t('media_max_side_hint')}
        value={settings.maxPhotoSide}
        options={[
          ...sides.map((side) => [side, t('media_pixels', side)] as const),
          [0, t('media_original_size')],
        ]}
        onChange={(maxPhotoSide) => change({ maxPhotoSide })}
      />
      <CheckField
        label={t('media_keep_metadata')}
        hint={t('media_keep_metadata_hint')}
        value={settings.keepPhotoMetadata}
        onChange={(keepPhotoMetadata) => change({ keepPhotoMetadata })}
      />
    </section>
  );
}

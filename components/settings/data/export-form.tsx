import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { SelectField } from '@/components/ui/fields';
import { useAction } from '@/components/ui/use-action';
import type { Exported, Format } from '@/lib/foreground/export/export';
import type { Item } from '@/lib/foreground/export/item';
import { list } from '@/lib/strings/formats';
import { t } from '@/lib/strings/t';
import { saveFile } from './save-file';
import './data.css';

const formats = ['markdown', 'mf2', 'jf2'] as const;

/** Exports `item`, or without one everything. */
export function ExportForm({ item }: { item?: Item }): JSX.Element {
  const [format, setFormat] = useState<Format>('markdown');
  const [done, setDone] = useState<Exported>();
  const { run, isBusy, alert } = useAction();
  const save = async (): Promise<void> => {
    setDone(undefined);
    const { exportAll, exportItem } = await import('@/lib/foreground/export/export');
    const exported = await (item ? exportItem(item, format) : exportAll(format));
    saveFile(exported.file);
    setDone(exported);
  };
  return (
    <>
      <div class="row export-form">
        <SelectField
          label={t('export_format')}
          value={format}
          options={formats.map((name) => [name, t(`export_${name}`)] as const)}
          onChange={setFormat}
        />
        <button type="button" class={item && 'primary'} onClick={() => isBusy || run(save)}>
          {t(item ? 'export_download' : 'export_all')}
        </button>
      </div>
      {(isBusy || done) && (
        <p class="muted" role="status">
          {done ? t('export_done', done.file.name) : t('backup_working')}
        </p>
      )}
      {!!done?.missing.length && (
        <p class="notice bad" role="alert">
          {t('export_missing', list(done.missing, 'narrow'))}
        </p>
      )}
      {alert}
    </>
  );
}

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ImportReport } from '@/lib/records/backup';
import { list } from '@/lib/strings/formats';
import { describeError, plural, t } from '@/lib/strings/t';
import { FileButton } from './file-button';
import { saveFile } from './save-file';

function summarize(report: ImportReport): string[] {
  const counted = (stem: Parameters<typeof plural>[0], count: number): string[] =>
    count > 0 ? [plural(stem, count)] : [];
  const added = [
    ...counted('backup_drafts', report.drafts),
    ...counted('backup_outbox', report.outbox),
    ...counted('backup_sent', report.published),
    ...counted('backup_versions', report.versions),
    ...counted('backup_copies', report.copies),
    ...(report.hasSettings ? [t('backup_settings')] : []),
  ];
  return [
    added.length > 0 ? t('backup_imported', list(added)) : t('backup_nothing_new'),
    ...(report.outbox > 0 ? [t('backup_held')] : []),
    ...counted('backup_reconnect', report.accounts),
    ...counted('backup_published', report.alreadyPublished),
    ...counted('backup_older', report.superseded),
  ];
}

export function BackupSection(): JSX.Element {
  const [{ isBusy, lines, error }, setState] = useState<{ isBusy?: true; lines?: string[]; error?: string }>(
    {},
  );
  const run = (
    work: (transfer: typeof import('@/lib/foreground/backup/transfer')) => Promise<string[]>,
  ): void => {
    if (isBusy) return;
    setState({ isBusy: true, lines: [t('backup_working')] });
    import('@/lib/foreground/backup/transfer').then(work).then(
      (result) => setState({ lines: result }),
      (failure: unknown) => setState({ error: `${describeError(failure)} ${t('backup_failed')}` }),
    );
  };
  const save = (): void =>
    run(async ({ exportBackup }) => {
      const { file, leftOut } = await exportBackup();
      saveFile(file);
      return [t('export_done', file.name), ...(leftOut > 0 ? [plural('backup_left_out', leftOut)] : [])];
    });
  return (
    <section class="stack">
      <h2>{t('backup_title')}</h2>
      <p class="muted">{t('backup_intro')}</p>
      <div class="row">
        <button type="button" onClick={save}>
          {t('backup_export')}
        </button>
        <FileButton
          label={t('backup_import')}
          accept=".json,.txt,application/json"
          disabled={isBusy}
          onChoose={([file]) => run(async ({ importBackup }) => summarize(await importBackup(file!)))}
        />
      </div>
      {lines && (
        <div class="notice" role="status">
          {lines.map((line) => (
            <p>{line}</p>
          ))}
        </div>
      )}
      {error && (
        <p class="notice bad" role="alert">
          {error}
        </p>
      )}
    </section>
  );
}

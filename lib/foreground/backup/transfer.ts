import { send } from '@/lib/extension/messages';
import { localDay } from '@/lib/post/dates';
import { type ImportReport, staged } from '@/lib/records/backup';
import { collectBackup } from './collect';
import { readBackup } from './read-file';
import { writeBackup } from './write-file';

/** `leftOut` counts the records that are too large or too damaged for a backup. */
export async function exportBackup(): Promise<{ file: File; leftOut: number }> {
  const name = `pinion-backup-${localDay(Date.now())}.json`;
  let leftOut = 0;
  const bytes = await writeBackup(await collectBackup(), new Date(), () => leftOut++);
  return { file: new File([bytes], name, { type: 'application/json' }), leftOut };
}

/** Runs in a page: checks the whole file, then has the background merge it. */
export async function importBackup(file: Blob): Promise<ImportReport> {
  const backup = await readBackup(file);
  const id = `${Date.now()}-${crypto.randomUUID()}`;
  await staged.set(id, backup);
  try {
    return await send('backup.import', { id });
  } finally {
    await staged.delete(id).catch(() => {});
  }
}

import { send } from '@/lib/extension/messages';
import { localDay } from '@/lib/post/dates';
import { type ImportReport, staged } from '@/lib/records/backup';
import { collectBackup } from './collect';
import { readBackup } from './read-file';
import { writeBackup } from './write-file';

export async function exportBackup(): Promise<File> {
  const name = `pinion-backup-${localDay(Date.now())}.json`;
  return new File([await writeBackup(await collectBackup())], name, { type: 'application/json' });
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

import { accounts } from '@/lib/records/account';
import { attachmentIds, type Backup, type SavedEntry } from '@/lib/records/backup';
import { blobs } from '@/lib/records/blobs';
import { copies, copyHtml, copyId } from '@/lib/records/copy';
import { drafts } from '@/lib/records/draft';
import { mayBeDelivered, outbox, type OutboxEntry, postOf } from '@/lib/records/outbox';
import { published } from '@/lib/records/published';
import { readSettings } from '@/lib/records/settings';
import { portable } from '@/lib/records/stray-addresses';
import { versions } from '@/lib/records/version';
import { read } from '@/lib/storage/database';

function saveEntry(entry: OutboxEntry): SavedEntry {
  const { id, accountId, job, createdAt, uploads, origin } = entry;
  return { id, accountId, job, createdAt, uploads, origin, mayBeDelivered: mayBeDelivered(entry) };
}

/** One consistent snapshot. Tables and account members are named one by one, so no secret can slip in. */
export function collectBackup(): Promise<Backup> {
  return read(async (tx) => {
    const backup: Backup = {
      settings: await readSettings(tx),
      accounts: (await tx.all(accounts)).map(({ id, micropub, settings }) => ({ id, micropub, settings })),
      drafts: await tx.all(drafts),
      outbox: (await tx.all(outbox)).map(saveEntry),
      published: await tx.all(published),
      versions: await tx.all(versions),
      copies: [],
      files: [],
    };
    for (const copy of await tx.all(copies)) {
      const html = await tx.get(copyHtml, copyId(copy));
      if (html) backup.copies.push({ ...copy, html });
    }
    const posts = [...backup.drafts, ...backup.published, ...backup.versions].map(({ post }) => post);
    for (const id of attachmentIds([...posts, ...backup.outbox.map(postOf)])) {
      const bytes = await tx.get(blobs, id);
      if (bytes) backup.files.push({ id, bytes });
    }
    return portable(backup);
  });
}

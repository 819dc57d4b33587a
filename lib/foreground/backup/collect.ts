import { accounts } from '@/lib/records/account';
import { copies, copyHtml, copyId } from '@/lib/records/copy';
import { drafts } from '@/lib/records/draft';
import { blobs } from '@/lib/records/blobs';
import { outbox, type OutboxEntry, type State } from '@/lib/records/outbox';
import { published } from '@/lib/records/published';
import { readSettings } from '@/lib/records/settings';
import { read } from '@/lib/storage/database';
import { versions } from '@/lib/records/version';
import { attachmentIds, type Backup, postOf, type SavedEntry } from '@/lib/records/backup';

function mayBeDelivered(state: State): boolean {
  const kind = state.kind === 'signed-out' ? state.next : state.kind;
  return kind === 'sending' || kind === 'checking' || kind === 'unsure';
}

function saveEntry({ id, accountId, job, createdAt, uploads, origin, state }: OutboxEntry): SavedEntry {
  return { id, accountId, job, createdAt, uploads, origin, mayBeDelivered: mayBeDelivered(state) };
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
    return backup;
  });
}

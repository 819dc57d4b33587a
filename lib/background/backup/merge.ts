import { adoptVersions } from '@/lib/background/versions/store';
import { sortedJson } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import { accounts, defaultAccountSettings } from '@/lib/records/account';
import { type Backup, type ImportReport, staged } from '@/lib/records/backup';
import { blobs, storeBytes } from '@/lib/records/blobs';
import { copies, copyHtml, copyId } from '@/lib/records/copy';
import { type Draft, drafts } from '@/lib/records/draft';
import { writtenAt } from '@/lib/records/draft-expiry';
import { outbox, postOf, receipts } from '@/lib/records/outbox';
import { published, putPublished } from '@/lib/records/published';
import { changeSettings, readSettings } from '@/lib/records/settings';
import { portable } from '@/lib/records/stray-addresses';
import { isSamePost, subjectOf, type Version } from '@/lib/records/version';
import { type Transaction, write } from '@/lib/storage/database';
import { fail } from '@/lib/strings/problem';
import {
  arrivedDraft,
  arrivedEntry,
  decideDraft,
  decideEntry,
  type Here,
  type ImportDecision,
} from './decide';

/** Merges a staged backup in one transaction: all of it arrives, or nothing changes. */
export function importStaged(id: string, now: number = Date.now()): Promise<ImportReport> {
  return write(async (tx) => {
    const backup = portable((await tx.get(staged, id)) ?? fail('backup_not_staged'));
    tx.delete(staged, id);
    for (const file of backup.files) {
      if (!(await tx.get(blobs, file.id))) storeBytes(tx, file.id, file.bytes);
    }
    return {
      ...(await mergeSettings(tx, backup)),
      published: await mergePublished(tx, backup),
      versions: await adoptVersions(tx, backup.versions),
      ...(await mergeWriting(tx, backup, now)),
      copies: await mergeCopies(tx, backup),
    };
  });
}

async function mergeSettings(
  tx: Transaction,
  backup: Backup,
): Promise<Pick<ImportReport, 'accounts' | 'hasSettings'>> {
  const changes = (current: object, incoming: object): boolean =>
    sortedJson(current) !== sortedJson({ ...current, ...incoming });
  const report = { accounts: 0, hasSettings: changes(await readSettings(tx), backup.settings) };
  if (report.hasSettings) await changeSettings(tx, backup.settings);
  for (const { id, micropub, settings: saved } of backup.accounts) {
    // A file must not be able to say how a token travels: in the body, it goes into the URL of each query.
    const { tokenIn: _tokenIn, ...settings } = saved;
    const known = await tx.get(accounts, id);
    if (known && !changes(known.settings, settings)) continue;
    // Nor where: a known account keeps its endpoint, and a new one has no token until a sign-in finds the real one.
    const account = known ?? {
      id,
      micropub,
      status: 'signed-out',
      connectedAt: 0,
      settings: defaultAccountSettings,
    };
    tx.set(accounts, id, { ...account, settings: { ...account.settings, ...settings } });
    report.hasSettings = true;
    if (!known) report.accounts++;
  }
  return report;
}

async function lookUp(tx: Transaction, id: string): Promise<Here> {
  const isPublished = !!((await tx.get(receipts, id)) ?? (await tx.get(published, id)));
  return { draft: await tx.get(drafts, id), entry: await tx.get(outbox, id), isPublished };
}

async function mergePublished(tx: Transaction, backup: Backup): Promise<number> {
  let added = 0;
  for (const record of backup.published) {
    if (await tx.get(published, record.id)) continue;
    const entry = await tx.get(outbox, record.id);
    if (entry) {
      // An earlier backup brought it in as waiting, and this one shows that it went out.
      const post = postOf(entry);
      const isSettled =
        ['held', 'unsure'].includes(entry.state.kind) && post?.content === record.post.content;
      if (!isSettled) continue;
      tx.delete(outbox, record.id);
    }
    await putPublished(tx, record);
    added++;
  }
  return added;
}

type WritingReport = Pick<ImportReport, 'drafts' | 'outbox' | 'alreadyPublished' | 'superseded'>;

async function mergeWriting(tx: Transaction, backup: Backup, now: number): Promise<WritingReport> {
  const report = { drafts: 0, outbox: 0, alreadyPublished: 0, superseded: 0 };
  const setAside = (subject: string, post: Post, at: number): Promise<number> =>
    adoptVersions(tx, [{ subject, post, at, reason: 'import' }]);

  /** Everything but storing the incoming record. Whichever text loses becomes a version. */
  const settle = async (
    decision: ImportDecision,
    here: Here,
    incoming: Omit<Version, 'reason' | 'post'> & { post?: Post },
  ) => {
    if (decision === 'published') {
      report.alreadyPublished++;
      return;
    }
    const local = here.draft?.post ?? (here.entry && postOf(here.entry));
    if (local && incoming.post && !isSamePost(local, incoming.post)) {
      if (decision === 'take') await setAside(subjectOf(here.draft!), local, writtenAt(here.draft!));
      else report.superseded += await setAside(incoming.subject, incoming.post, incoming.at);
    }
    if (decision !== 'revive') return;
    const { removedAt: _removedAt, isDeleted: _isDeleted, ...revived }: Draft = here.draft!;
    tx.set(drafts, revived.id, arrivedDraft(revived, now));
    report.drafts++;
  };

  for (const draft of backup.drafts) {
    const here = await lookUp(tx, draft.id);
    const decision = decideDraft(draft, here);
    await settle(decision, here, { subject: subjectOf(draft), post: draft.post, at: writtenAt(draft) });
    if (decision !== 'take') continue;
    // A draft in use here is never sent to "Recently removed" by an import.
    const isInUse = here.draft && here.draft.removedAt === undefined;
    tx.set(drafts, draft.id, arrivedDraft(isInUse ? { ...draft, removedAt: undefined } : draft, now));
    report.drafts++;
  }
  for (const entry of backup.outbox) {
    const [here, post] = [await lookUp(tx, entry.id), postOf(entry)];
    const decision = decideEntry(entry, post, here);
    const subject = entry.job.action === 'update' ? entry.job.url : entry.id;
    await settle(decision, here, { subject, post, at: entry.createdAt });
    if (decision === 'leave' && here.entry?.state.kind === 'held' && entry.mayBeDelivered) {
      tx.set(outbox, entry.id, { ...here.entry, state: { kind: 'unsure' } });
    }
    if (decision !== 'take') continue;
    tx.delete(drafts, entry.id);
    tx.set(outbox, entry.id, arrivedEntry(entry));
    report.outbox++;
  }
  return report;
}

async function mergeCopies(tx: Transaction, backup: Backup): Promise<number> {
  const known = new Set(await tx.ids(copies));
  const added = backup.copies.filter((copy) => !known.has(copyId(copy)));
  for (const { html, ...copy } of added) {
    tx.set(copies, copyId(copy), copy);
    tx.set(copyHtml, copyId(copy), html);
  }
  return added.length;
}

/** A staged backup outlives its import only when the page that read it was closed in between. */
export function sweepStaged(): Promise<void> {
  return write(async (tx) => {
    for (const id of await tx.ids(staged)) {
      if (Date.now() - parseInt(id, 10) > 3_600_000) tx.delete(staged, id);
    }
  });
}

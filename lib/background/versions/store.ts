import { type Draft, drafts } from '@/lib/records/draft';
import { outbox } from '@/lib/records/outbox';
import { hasWriting, type Post } from '@/lib/post/post';
import { webUrl } from '@/lib/post/url';
import { type Transaction, write } from '@/lib/storage/database';
import { isLargeDeletion, pauseMs, surplus, textLength } from './policy';
import {
  isSamePost,
  subjectOf,
  type Version,
  versionId,
  versionPrefix,
  versions,
} from '@/lib/records/version';

const day = 86_400_000;

/**
 * The text as it was when the current run of deletions began, so that holding Backspace counts as one.
 * Memory will do: the background stops only after a pause, and a pause makes a version of its own.
 */
let run: { draftId: string; start: Post; isKept: boolean } | undefined;

/** Called in every save of a draft. It touches storage only when a version is due. */
export async function saveVersionIfDue(
  tx: Transaction,
  before: Draft | undefined,
  after: Draft,
  reason: 'typing' | 'posting',
): Promise<void> {
  const subject = subjectOf(after);
  if (reason === 'posting') {
    if (!after.editing) return;
    return addVersion(tx, { subject, at: Date.now(), reason: 'update', post: after.editing.original });
  }
  if (!before) return;
  const isPause = after.updatedAt - before.updatedAt >= pauseMs;
  const lost = lostText(before, after, isPause);
  if (lost) await addVersion(tx, { subject, at: before.updatedAt, reason: 'deletion', post: lost });
  // Nearly every save returns here. Moving the cursor after a pause counts: the next key would not see the pause.
  if (isPause) await addVersion(tx, { subject, at: before.updatedAt, reason: 'pause', post: before.post });
}

function lostText(before: Draft, after: Draft, isPause: boolean): Post | undefined {
  const shrinkage = textLength(before.post) - textLength(after.post);
  if (run?.draftId !== after.id || shrinkage < 0 || isPause) run = undefined;
  if (shrinkage > 0) run ??= { draftId: after.id, start: before.post, isKept: false };
  if (run && !run.isKept && isLargeDeletion(run.start, after.post)) {
    run.isKept = true;
    return run.start;
  }
  // Once a run is kept, its start holds all that the later steps remove, unless they replace text.
  const isCovered = run?.isKept && shrinkage > 0 && run.start.content.includes(before.post.content);
  return !isCovered && isLargeDeletion(before.post, after.post) ? before.post : undefined;
}

/** Stores a version unless it is empty or repeats the newest one, and thins the history. */
export async function addVersion(tx: Transaction, version: Version): Promise<void> {
  if (!hasWriting(version.post)) return;
  const history = await tx.all(versions, versionPrefix(version.subject));
  const newest = history.at(-1);
  if (newest && isSamePost(newest.post, version.post)) {
    if (newest.reason === 'pause') tx.set(versions, versionId(newest), { ...newest, reason: version.reason });
    return;
  }
  const added = { ...version, at: Math.max(Math.round(version.at), (newest?.at ?? 0) + 1) };
  tx.set(versions, versionId(added), added);
  for (const old of surplus([...history, added])) tx.delete(versions, versionId(old));
}

/** Slots versions from elsewhere into their histories. Returns how many were new and survived the thinning. */
export async function adoptVersions(tx: Transaction, incoming: Version[]): Promise<number> {
  let count = 0;
  for (const [subject, group] of Map.groupBy(incoming, (version) => version.subject)) {
    const known = await tx.all(versions, versionPrefix(subject));
    const history = [...known];
    for (const version of group) {
      if (known.some(({ post }) => isSamePost(post, version.post))) continue;
      let at = Math.round(version.at);
      while (history.some((other) => other.at === at)) at++;
      history.push({ ...version, at });
    }
    const dropped = surplus(history.toSorted((a, b) => a.at - b.at));
    const added = history.slice(known.length).filter((version) => !dropped.includes(version));
    for (const version of dropped) tx.delete(versions, versionId(version));
    for (const version of added) tx.set(versions, versionId(version), version);
    count += added.length;
  }
  return count;
}

/** Drops the history of drafts that are gone, and versions of published posts after 90 days. */
export function sweepVersions(now: number = Date.now()): Promise<void> {
  return write(async (tx) => {
    const living = new Set([
      ...(await tx.all(drafts)).map(subjectOf),
      ...(await tx.all(outbox)).map(({ id, job }) => (job.action === 'update' ? job.url : id)),
    ]);
    for (const id of await tx.ids(versions)) {
      const [encoded, at] = id.split(' ') as [string, string];
      const subject = decodeURIComponent(encoded);
      const isRecentEdit = webUrl(subject) && now - Number(at) < 90 * day;
      if (!living.has(subject) && !isRecentEdit) tx.delete(versions, id);
    }
  });
}

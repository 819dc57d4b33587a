import { drafts } from '@/lib/records/draft';
import { outbox } from '@/lib/records/outbox';
import type { Post } from '@/lib/post/post';
import { onChange } from '@/lib/storage/changes';
import { read, type Transaction, write } from '@/lib/storage/database';
import { subjectOf, versionPrefix, versions } from '@/lib/records/version';
import { blobs, thumbnails, unclaimed } from '@/lib/records/blobs';

/** How long stored bytes wait for their draft. It normally follows within the second. */
export const graceMs = 3_600_000;

/** Which of `stored` nothing refers to. Versions count for as long as their draft or outbox entry exists. */
async function unreferenced(tx: Transaction, stored: string[]): Promise<Set<string>> {
  const left = new Set(stored);
  const claim = ({ attachments }: Post): void => attachments.forEach(({ id }) => left.delete(id));
  const subjects = new Set<string>();

  for (const { id, job } of await tx.all(outbox)) {
    if ('post' in job) claim(job.post);
    subjects.add(job.action === 'update' ? job.url : id);
  }
  for (const draft of await tx.all(drafts)) {
    claim(draft.post);
    subjects.add(subjectOf(draft));
  }
  if (left.size === 0) return left;

  const withHistory = new Set((await tx.ids(versions)).map((id) => id.slice(0, id.indexOf(' ') + 1)));
  for (const prefix of [...subjects].map(versionPrefix)) {
    if (withHistory.has(prefix)) for (const { post } of await tx.all(versions, prefix)) claim(post);
  }
  return left;
}

/** One transaction, so that a post moving from draft to outbox is always seen in one of them. */
export function freeUnusedBytes(now: number = Date.now()): Promise<void> {
  return write(async (tx) => {
    const stored = await tx.ids(blobs);
    if (stored.length === 0) return;
    const unused = await unreferenced(tx, stored);
    for (const id of await tx.ids(unclaimed)) {
      const isWaiting = unused.has(id) && now - (await tx.get(unclaimed, id))! < graceMs;
      if (isWaiting) unused.delete(id);
      else tx.delete(unclaimed, id);
    }
    for (const id of unused) {
      tx.delete(blobs, id);
      tx.delete(thumbnails, id);
    }
  });
}

/** Frees bytes as soon as their last reference goes. Returns the way to stop. */
export function freeBytesOnChange(onError: (error: unknown) => void): () => void {
  // A draft is saved on every key, and a sweep reads them all. Forgetting this costs one sweep more.
  const lastSeen = new Map<string, string>();
  const afterDraftChange = async (ids: string[]): Promise<void> => {
    const changed = await read(async (tx) =>
      (await tx.ids(blobs)).length > 0 ? Promise.all(ids.map((id) => tx.get(drafts, id))) : undefined,
    );
    if (!changed) return;
    let isDue = false;
    for (const [index, id] of ids.entries()) {
      const attached = changed[index]?.post.attachments.map((attachment) => attachment.id).join();
      isDue ||= attached === undefined || attached !== lastSeen.get(id);
      if (attached === undefined) lastSeen.delete(id);
      else lastSeen.set(id, attached);
    }
    if (isDue) await freeUnusedBytes();
  };
  const afterOutboxChange = async (ids: string[]): Promise<void> => {
    const isDue = await read(async (tx) => {
      if ((await tx.ids(blobs)).length === 0) return false;
      return (await Promise.all(ids.map((id) => tx.get(outbox, id)))).includes(undefined);
    });
    if (isDue) await freeUnusedBytes();
  };
  const stops = [
    onChange(drafts, (ids) => void afterDraftChange(ids).catch(onError)),
    onChange(outbox, (ids) => void afterOutboxChange(ids).catch(onError)),
  ];
  return () => stops.forEach((stop) => stop());
}

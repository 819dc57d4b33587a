import 'fake-indexeddb/auto';
import { expect, onTestFinished, test } from 'vitest';
import { drafts, newDraft } from '@/lib/records/draft';
import { blobs, storeBytes, thumbnails, unclaimed } from '@/lib/records/blobs';
import { freeBytesOnChange, freeUnusedBytes, graceMs } from '@/lib/background/media/free';
import { newEntry, outbox } from '@/lib/records/outbox';
import { blankPost } from '@/lib/post/post';
import { write } from '@/lib/storage/database';
import { versionId, versions } from '@/lib/records/version';

async function attach() {
  const id = crypto.randomUUID();
  await write((tx) => storeBytes(tx, id, new Blob(['bytes']), new Blob(['thumbnail'])));
  const draft = newDraft('account', blankPost({ attachments: [{ id, kind: 'photo', alt: '' }] }));
  const isKept = async (now?: number) => (await freeUnusedBytes(now), !!(await blobs.get(id)));
  return { id, draft, isKept };
}

test('bytes wait for their draft, but not for ever', async () => {
  const { id, isKept } = await attach();
  expect(await isKept()).toBe(true);
  expect(await isKept(Date.now() + graceMs)).toBe(false);
  expect([await thumbnails.get(id), await unclaimed.get(id)]).toEqual([undefined, undefined]);
});

test('a removed draft keeps its bytes until it is erased', async () => {
  const { draft, isKept } = await attach();
  await drafts.set(draft.id, { ...draft, removedAt: 1 });
  expect(await isKept(Date.now() + 2 * graceMs)).toBe(true);
  await drafts.delete(draft.id);
  expect(await isKept()).toBe(false);
});

test('bytes that two drafts share outlive the first', async () => {
  const { draft, isKept } = await attach();
  await drafts.set('first', draft);
  await drafts.set('second', draft);
  await freeUnusedBytes();
  await drafts.delete('first');
  expect(await isKept()).toBe(true);
});

test('a version keeps bytes only while its draft exists', async () => {
  const { draft, isKept } = await attach();
  const version = { subject: draft.id, at: 1, reason: 'deletion' as const, post: draft.post };
  await drafts.set(draft.id, { ...draft, post: blankPost() });
  await versions.set(versionId(version), version);
  expect(await isKept(Date.now() + 2 * graceMs)).toBe(true);
  await drafts.delete(draft.id);
  expect(await isKept()).toBe(false);
});

test('bytes follow a post into the outbox and go once it is delivered', async () => {
  const errors: unknown[] = [];
  onTestFinished(freeBytesOnChange((error) => errors.push(error)));
  const { id, draft, isKept } = await attach();
  await drafts.set(draft.id, draft);
  await expect.poll(() => unclaimed.get(id)).toBeUndefined();
  await write((tx) => {
    tx.delete(drafts, draft.id);
    tx.set(outbox, draft.id, newEntry(draft.id, 'account', { action: 'create', post: draft.post }, 0));
  });
  expect(await isKept()).toBe(true);
  await outbox.delete(draft.id);
  await expect.poll(() => blobs.get(id)).toBeUndefined();
  expect(errors).toEqual([]);
});

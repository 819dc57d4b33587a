import { beforeEach, expect, test } from 'vitest';
import { wipe } from '@/tests/unit/backup/storage';
import { type Draft, drafts, newDraft, resume } from '@/lib/records/draft';
import { expireDrafts } from '@/lib/background/drafts/expiry';
import { removeDraft, restoreDraft } from '@/lib/background/drafts/store';
import { blankPost } from '@/lib/post/post';
import { settingsTable } from '@/lib/records/settings';
import { write } from '@/lib/storage/database';

const day = 86_400_000;
const written = Date.now() - 8 * day;
const put = (id: string, updatedAt = written) =>
  drafts.set(id, newDraft('https://example.com/', blankPost({ content: id }), { id, updatedAt }));

async function fateAfter(days: number) {
  await expireDrafts(written + days * day);
  const draft = await drafts.get('d');
  return draft ? (draft.removedAt ? 'removed' : 'kept') : 'erased';
}

beforeEach(async () => {
  await wipe();
  await put('d');
});

test.each([
  [undefined, 6.9, 'kept'],
  [undefined, 7.1, 'removed'],
  [30, 29.9, 'kept'],
  [30, 30.1, 'removed'],
  [0, 9999, 'kept'],
] as const)('with the setting %s, after %d days a draft is %s', async (draftDays, days, fate) => {
  if (draftDays !== undefined) await settingsTable.set('global', { draftDays });
  expect(await fateAfter(days)).toBe(fate);
});

const url = 'https://other.example/';
const bookmark = blankPost({ type: 'bookmark', url, title: 'A page' });
const prefilled = { url, title: 'A page' };
const editing = { url, original: bookmark, source: { type: [], properties: {} } };

test.each<[string, Partial<Draft>, string]>([
  ['an article', { post: blankPost({ type: 'article', title: 'Tides', content: 'Words' }) }, 'removed'],
  ['a prefill with a comment', { post: { ...bookmark, content: 'Good' }, prefilled }, 'removed'],
  ['a prefill with a place', { post: { ...bookmark, place: 'The pier' }, prefilled }, 'removed'],
  ['a prefill with half a tag', { post: bookmark, prefilled, pendingTag: 'se' }, 'removed'],
  ['an edit', { post: { ...bookmark, title: 'Better' }, editing }, 'removed'],
  ['an untouched prefill', { post: bookmark, prefilled }, 'erased'],
  ['an edit that was never begun', { post: bookmark, editing }, 'erased'],
])('%s expires, gets 30 days even after a year away, and is then left or erased', async (_, fields, fate) => {
  await drafts.set('d', { ...(await drafts.get('d'))!, ...fields });
  const fates = [await fateAfter(365), await fateAfter(394), await fateAfter(9999)];
  expect(fates).toEqual(['removed', 'removed', fate]);
});

test('what the user deleted is erased after 30 days, unless it was restored and then expired', async () => {
  await write((tx) => removeDraft(tx, 'd'));
  await write((tx) => restoreDraft(tx, 'd'));
  expect([await fateAfter(20), await fateAfter(99)]).toEqual(['removed', 'removed']);
  await put('d');
  await write((tx) => removeDraft(tx, 'd'));
  expect([await fateAfter(37), await fateAfter(39)]).toEqual(['removed', 'erased']);
});

test.each([
  [1, 'erased'],
  [8, 'removed'],
])('writing that version 1.0 removed after %d days is %s in the end', async (days, fate) => {
  await drafts.set('d', { ...(await drafts.get('d'))!, removedAt: written + days * day });
  expect(await fateAfter(99)).toBe(fate);
});

test('a restored draft starts its time anew', async () => {
  expect(await fateAfter(8)).toBe('removed');
  await write((tx) => restoreDraft(tx, 'd'));
  expect(await fateAfter(14)).toBe('kept');
});

test('the composer does not reopen an expired draft', async () => {
  await put('fresh', Date.now());
  await Promise.all([resume.set('', 'd'), resume.set('https://other.example/', 'fresh')]);
  await fateAfter(8);
  expect(await resume.all()).toEqual(['fresh']);
});

import { beforeEach, expect, test } from 'vitest';
import { wipe } from '@/tests/unit/backup/storage';
import { drafts, newDraft, resume } from '@/lib/records/draft';
import { expireDrafts } from '@/lib/background/drafts/expiry';
import { restoreDraft } from '@/lib/background/drafts/store';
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

test('it gets its 30 days in "Recently removed" even if the browser was closed for a year', async () =>
  expect([await fateAfter(365), await fateAfter(394), await fateAfter(396)]).toEqual([
    'removed',
    'removed',
    'erased',
  ]));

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

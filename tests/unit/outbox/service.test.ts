import { beforeEach, expect, test } from 'vitest';
import { refusal, wipe } from '@/tests/unit/backup/storage';
import { drafts } from '@/lib/records/draft';
import { outbox, type OutboxEntry, receipts } from '@/lib/records/outbox';
import * as service from '@/lib/background/outbox/service';
import { accountId, deletion, entry } from './entries';

const day = 86_400_000;
const put = (id: string, fields?: Partial<OutboxEntry>) => outbox.set(id, entry(id, fields));
const stateOf = async (id: string) => (await outbox.get(id))?.state;
const receipt = (id: string, fields = {}) =>
  receipts.set(id, { id, accountId, action: 'create', title: 'Hello', at: 0, ...fields });

beforeEach(wipe);

test('jobs made in one moment keep their order', async () => {
  const ids = await Promise.all(['/1', '/2', '/3'].map((url) => service.enqueue(accountId, deletion(url))));
  const times = await Promise.all(ids.map(async (id) => (await outbox.get(id))!.createdAt));
  expect(times[0]! < times[1]! && times[1]! < times[2]!).toBe(true);
});

test('Edit makes it the draft it was, and Delete leaves it in "Recently removed"', async () => {
  const origin = { page: { url: 'https://other.example/' }, keepCopy: true };
  await Promise.all([put('edited', { state: { kind: 'refused' }, origin }), put('deleted')]);
  await service.editEntry('edited');
  await service.deleteEntry('deleted');
  expect(await outbox.all()).toEqual([]);
  const [deleted, edited] = await drafts.all();
  expect(deleted).toMatchObject({ post: { content: 'deleted' }, removedAt: expect.any(Number) });
  expect(edited).toMatchObject({ id: 'edited', accountId, post: { content: 'edited' }, ...origin });
  expect(edited!.removedAt).toBeUndefined();
});

test('nothing touches a post whose request is in flight', async () => {
  await put('a', { state: { kind: 'sending' } });
  expect(await refusal(() => service.editEntry('a'))).toEqual(['outbox_in_flight']);
  expect(await refusal(() => service.deleteEntry('a'))).toEqual(['outbox_in_flight']);
  for (const act of [service.retryEntry, service.holdEntry, service.confirmEntry]) await act('a');
  expect([await stateOf('a'), await drafts.all(), await receipts.all()]).toEqual([
    { kind: 'sending' },
    [],
    [],
  ]);
});

test('"It\'s there" leaves a receipt, after which it cannot come back', async () => {
  await put('a', { state: { kind: 'unsure' } });
  await service.confirmEntry('a');
  await service.retryEntry('a');
  expect(await refusal(() => service.editEntry('a'))).toEqual(['outbox_already_sent']);
  expect([await outbox.all(), await drafts.all()]).toEqual([[], []]);
  expect(await receipts.all()).toMatchObject([{ id: 'a', title: 'a' }]);
});

test('a hold lasts until Retry, and cannot wipe out the doubt about a post', async () => {
  await Promise.all([put('a'), put('b', { state: { kind: 'checking', at: 0, hasSettled: false } })]);
  await Promise.all(['a', 'b'].map(service.holdEntry));
  expect([await stateOf('a'), await stateOf('b')]).toMatchObject([{ kind: 'held' }, { kind: 'checking' }]);
  await service.retryEntry('a');
  expect(await stateOf('a')).toMatchObject({ kind: 'waiting' });
});

test('the return of the network hurries only what waited for it', async () => {
  const state = { kind: 'waiting', at: Date.now() + day } as const;
  const failure = { kind: 'not-delivered', cause: 'unreachable' } as const;
  await put('offline', { state, failure });
  await put('throttled', { state, failure: { ...failure, cause: 'busy' } });
  await put('held', { state: { kind: 'held' }, failure });
  await service.retryUnreachable();
  expect(((await stateOf('offline')) as any).at).toBeLessThanOrEqual(Date.now());
  expect([await stateOf('throttled'), await stateOf('held')]).toEqual([state, { kind: 'held' }]);
});

test('a twin is deleted once, and only when asked', async () => {
  for (const id of ['kept', 'removed']) await receipt(id, { url: `/${id}`, twin: { url: `/${id}-2` } });
  await Promise.all([
    service.resolveDuplicate('kept', false),
    service.resolveDuplicate('removed', true),
    service.resolveDuplicate('removed', true),
  ]);
  expect(await outbox.all()).toMatchObject([{ job: { action: 'delete', url: '/removed-2' } }]);
  expect((await receipts.all()).map(({ twin }) => twin)).toEqual([undefined, undefined]);
});

test('receipts go after 30 days, unless one still has a question', async () => {
  await Promise.all([receipt('old'), receipt('recent', { at: 2 * day }), receipt('twin', { twin: {} })]);
  await service.forgetOldReceipts(31 * day);
  expect((await receipts.all()).map(({ id }) => id)).toEqual(['recent', 'twin']);
});

test('a draft taken out while the outcome is unknown remembers that', async () => {
  await Promise.all([put('doubtful', { state: { kind: 'unsure' } }), put('unsent')]);
  await Promise.all(['doubtful', 'unsent'].map(service.editEntry));
  expect((await drafts.all()).map(({ mayBePublished }) => mayBePublished)).toEqual([true, undefined]);
});

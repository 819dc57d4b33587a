import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { dump, refusal, wipe } from '@/tests/unit/backup/storage';
import { fail } from '@/lib/strings/problem';
import { onChange } from '@/lib/storage/changes';
import { read, table, write } from '@/lib/storage/database';

// Named so that one is the start of the other.
const [counts, countsToo] = [table<number>('count'), table<number>('count-too')];

function changesOf(watched: { name: string }) {
  const heard: string[][] = [];
  onTestFinished(onChange(watched, (ids) => heard.push(ids)));
  return heard;
}

beforeEach(wipe);

test('each record has a key of its own, and a table sees only its own', async () => {
  await Promise.all([counts.set('b:🪶', 2), counts.set('', 0), counts.set('a', 1), countsToo.set('a', 9)]);
  expect(await dump()).toEqual({ 'count:': 0, 'count:a': 1, 'count:b:🪶': 2, 'count-too:a': 9 });
  expect([await counts.all(), await counts.all('b:')]).toEqual([[0, 1, 2], [2]]);
  expect(await read((tx) => tx.ids(counts))).toEqual(['', 'a', 'b:🪶']);
});

test('a transaction that fails halfway stores nothing and tells nobody', async () => {
  await counts.set('a', 1);
  const heard = changesOf(counts);
  const move = write(async (tx) => {
    tx.delete(counts, 'a');
    tx.set(countsToo, 'a', 1);
    await tx.get(countsToo, 'a');
    fail('outbox_in_flight');
  });
  expect(await refusal(() => move)).toEqual(['outbox_in_flight']);
  expect([await dump(), heard]).toEqual([{ 'count:a': 1 }, []]);
});

test('writes that overlap lose no update', async () => {
  const add = () => write(async (tx) => tx.set(counts, 'a', ((await tx.get(counts, 'a')) ?? 0) + 1));
  await Promise.all(Array.from({ length: 25 }, add));
  expect(await counts.get('a')).toBe(25);
});

test('listeners hear once of each transaction on their table', async () => {
  const heard = changesOf(counts);
  await write((tx) => {
    tx.set(counts, 'a', 1);
    tx.set(countsToo, 'x', 1);
    tx.delete(counts, 'b');
  });
  await countsToo.set('y', 1);
  expect(heard).toEqual([['a', 'b']]);
});

test.each([
  ['QuotaExceededError', ['problem_storage_full']],
  ['UnknownError', ['problem_storage', 'UnknownError']],
])("the browser's %s becomes a problem that can be shown", async (name, problem) => {
  const put = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('', name);
  });
  onTestFinished(() => put.mockRestore());
  expect(await refusal(() => counts.set('a', 1))).toEqual(problem);
});

test('a write that fails after its last step is not reported as stored', async () => {
  await counts.set('a', 1);
  // Adding a key that exists fails only later, as a full disk does.
  const put = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(IDBObjectStore.prototype.add);
  onTestFinished(() => put.mockRestore());
  expect(await refusal(() => counts.set('a', 2))).not.toEqual([]);
  expect(await dump()).toEqual({ 'count:a': 1 });
});

import { beforeEach, expect, test, vi } from 'vitest';
import { dump, wipe } from '@/tests/unit/backup/storage';
import { storageFormat, table } from '@/lib/storage/database';
import { migrate, type Migration } from '@/lib/storage/migrations';

const notes = table<string>('note');
const append =
  (mark: string): Migration =>
  async (tx) =>
    tx.set(notes, 'n', `${(await tx.get(notes, 'n')) ?? ''}${mark}`);
const steps = ['a', 'b', 'c'].map(append);

beforeEach(wipe);

test('a new install is marked with the current format', async () => {
  await migrate();
  expect(await dump()).toEqual({ 'meta:format': storageFormat });
});

test('only the missing steps run, in order and once, before any later read', async () => {
  await migrate(steps.slice(0, 1));
  const [, , seen] = await Promise.all([migrate(steps), migrate(steps), notes.get('n')]);
  expect([seen, await dump()]).toEqual(['bc', { 'meta:format': 4, 'note:n': 'bc' }]);
});

test('a step that fails undoes those before it', async () => {
  await migrate([]);
  await expect(migrate([append('a'), () => Promise.reject(new Error('Broken'))])).rejects.toThrow('Broken');
  expect(await dump()).toEqual({ 'meta:format': 1 });
});

test('records from a newer version are left alone', async () => {
  await migrate(steps);
  vi.resetModules();
  const restarted = await import('@/lib/storage/database');
  const table = restarted.table<string>('note');
  const work = [(await import('@/lib/storage/migrations')).migrate(), table.set('n', 'x'), table.get('n')];
  for (const outcome of await Promise.allSettled(work))
    expect(outcome).toMatchObject({ reason: { problem: { key: 'problem_newer_storage' } } });
  expect(await dump()).toEqual({ 'meta:format': 4 });
});

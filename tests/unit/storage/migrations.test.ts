import { beforeEach, expect, test } from 'vitest';
import { dump, refusal, wipe } from '@/tests/unit/backup/storage';
import { table } from '@/lib/storage/database';
import { migrate, type Migration, storageFormat } from '@/lib/storage/migrations';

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
  expect(await refusal(() => migrate([]))).toEqual(['problem_newer_storage']);
  expect(await dump()).toEqual({ 'meta:format': 4 });
});

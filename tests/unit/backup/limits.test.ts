import { refusal } from './storage';
import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { readBackup } from '@/lib/foreground/backup/read-file';
import { writeBackup } from '@/lib/foreground/backup/write-file';
import { blankPost } from '@/lib/post/post';
import type { Backup } from '@/lib/records/backup';
import { newDraft } from '@/lib/records/draft';
import { mutationsOf } from '../../mutations';

const head = '{"format": "pinion-backup", "version": 1, ';
const empty: Backup = {
  settings: {},
  accounts: [],
  drafts: [],
  outbox: [],
  published: [],
  versions: [],
  copies: [],
  files: [],
};

test.each([
  ['records', '{"rows": [', '{"a":1},', 'backup_foreign'],
  ['one string', '{"text": "', 'abcdefgh', 'backup_foreign'],
  ['drafts of another program', '{"drafts": [', '{"a":1},', 'backup_foreign'],
  ['brackets', '{"a":', '[[[[[[[[', 'backup_foreign'],
  ['brackets in a backup', `${head}"drafts":`, '[[[[[[[[', 'backup_too_deep'],
  ['empty records in a backup', `${head}"drafts": [`, '{},{},  ', 'backup_invalid'],
  ['one record in a backup', `${head}"drafts": [{"a": [`, '0,0,0,0,', 'backup_too_large'],
  ['a newer backup', '{"format": "pinion-backup", "version": 2, "new": [', '{"a":1},', 'backup_newer'],
])('99 MB of %s is refused from its start', async (_name, start, filler, key) => {
  const megabyte = new Blob([filler.repeat(125_000)]);
  const reads = vi.spyOn(Blob.prototype, 'arrayBuffer');
  expect((await refusal(() => readBackup(new Blob([start, ...Array(99).fill(megabyte)]))))[0]).toBe(key);
  expect(reads.mock.calls.length).toBeLessThan(5);
  reads.mockRestore();
});

const draftWith = (value: unknown) => newDraft('', blankPost({ content: 'Text', foreign: { x: [value] } }));

test('data that looks like the file’s own markup comes back as it was', async () => {
  const drafts = [{ $base64: 'not bytes' }, { $blob: 'a/b', size: 1, chunks: [] }, '"files": [{\\'].map(
    draftWith,
  );
  expect((await readBackup(await writeBackup({ ...empty, drafts }))).drafts).toEqual(drafts);
});

test('a backup is readable whatever is stored, and the writer tells what it left out', async () => {
  const deep = draftWith(JSON.parse('['.repeat(5000) + ']'.repeat(5000)));
  const odd = { ...draftWith(1), cursor: [-1, NaN] as [number, number] };
  const broken = { ...draftWith(1), post: null as never };
  const onLeftOut = vi.fn();
  const { drafts } = await readBackup(
    await writeBackup({ ...empty, drafts: [broken, deep, odd] }, new Date(), onLeftOut),
  );
  expect(drafts.map(({ id }) => id)).toEqual([deep.id, odd.id]);
  expect(onLeftOut.mock.calls).toEqual([[broken]]);
});

test('any damage ends in a worded refusal, and only valid JSON is taken', async () => {
  const sample = readFileSync('tests/fixtures/backup-format-1.json');
  const property = fc.asyncProperty(
    mutationsOf([sample], [...'{}[]",\\ '.split(''), '{}', '0,']),
    async (bytes) => {
      const [key] = await refusal(() => readBackup(new Blob([bytes])));
      if (key) expect(key).toMatch(/^backup_/);
      else expect(JSON.parse(bytes.toString()).format).toBe('pinion-backup');
    },
  );
  await fc.assert(property, { seed: 17_002, numRuns: 500 });
}, 60_000);

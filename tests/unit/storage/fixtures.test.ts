import { createHash } from 'node:crypto';
import { globSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { storageFormat } from '@/lib/storage/database';

const read = (path: string) => readFileSync(path, 'utf8');
const profiles = globSync('tests/fixtures/storage-format-*.json').map((path) => JSON.parse(read(path)));

test('every table has a record in a fixture, and a row in the manual', () => {
  const source = globSync('lib/**/*.ts').map(read).join('');
  const tables = [...source.matchAll(/= table<.*>\('([^']+)'\)/g)].map(([, name]) => name!);
  expect(tables).toContain('draft');
  expect(tables, 'a table is declared in a way that this test cannot read').toHaveLength(
    source.split('= table<').length - 1,
  );

  const recorded = new Set(profiles.flatMap(Object.keys).map((key) => key.split(':')[0]));
  expect(tables.filter((name) => !recorded.has(name))).toEqual([]);
  const manual = read('docs/storage.md');
  expect(tables.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

test('the current format and every outbox state have a fixture', () => {
  expect(profiles.map((records) => records['meta:format'])).toContain(storageFormat);

  const states = [...read('lib/records/outbox.ts').matchAll(/\| \{ kind: '([^']+)'/g)].map(
    ([, kind]) => kind,
  );
  const entries = profiles.flatMap(Object.entries<any>).filter(([key]) => key.startsWith('outbox:'));
  expect(new Set(entries.map(([, { state }]) => state.kind))).toEqual(new Set(states));
});

test.each([
  ['storage-format-1.json', '37f5b3d40d6d6740'],
  ['backup-format-1.json', '63c82f03a8d9720c'],
])('%s is as it was released', (name, checksum) => {
  const json = JSON.stringify(JSON.parse(read(`tests/fixtures/${name}`)));
  expect(createHash('sha256').update(json).digest('hex').slice(0, 16)).toBe(checksum);
});

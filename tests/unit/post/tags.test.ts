import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { rankTags, searchable } from '@/lib/post/rank-tags';
import { addTags, splitTags } from '@/lib/post/tags';

test.each([
  ['a, b,,c ', ['a', 'b', 'c']],
  ['#a #b', ['a', 'b']],
  ['a\r\nb\tc; d', ['a', 'b', 'c', 'd']],
  ['open web, C#, .NET', ['open web', 'C#', '.NET']],
  ['＃日本、写真，旅', ['日本', '写真', '旅']],
  ['https://jo.example/#me', ['https://jo.example/#me']],
  [' , # ', []],
])('%j is the tags %j', (text, tags) => expect(splitTags(text)).toEqual(tags));

test('the first spelling of a tag is kept', () =>
  expect(addTags(['IndieWeb'], ['indieweb', 'New', 'NEW'])).toEqual(['IndieWeb', 'New']));

test('tags are never blank, and adding them again changes nothing', async () => {
  await fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom('a', 'A', 'b', '#', ',', ' ', '\n', '、') }), (text) => {
      const tags = addTags([], splitTags(text));
      for (const tag of tags) expect(tag).toMatch(/^[^#\s](.*\S)?$/);
      expect(addTags(tags, splitTags(`${text},${tags.join(',')}`))).toEqual(tags);
    }),
    { seed: 35, numRuns: 300 },
  );
});

const known = searchable(['kind', 'indieweb', 'Café', 'India', 'IndieWeb', 'c++']);

test.each([
  ['ind', [], ['indieweb', 'India', 'kind']],
  [' #IND', ['INDIEWEB'], ['India', 'kind']],
  ['cafe', [], ['Café']],
  ['+', [], ['c++']],
  ['xyz', [], []],
])('typing %j beside %j suggests %j', (typed, chosen, tags) =>
  expect(rankTags(known, typed, chosen)).toEqual(tags),
);

test('five at most are suggested, and a late one that starts right still leads', () => {
  const many = searchable([...Array.from({ length: 50 }, (_, n) => `web${n}`), 'ebb']);
  expect(rankTags(many, 'eb', [])).toEqual(['ebb', 'web0', 'web1', 'web2', 'web3']);
});

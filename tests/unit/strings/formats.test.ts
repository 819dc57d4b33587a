import { afterEach, expect, test } from 'vitest';
import { explainFailure } from '@/lib/records/explain-failure';
import { byteSize, dateTime, list, relativeTime } from '@/lib/strings/formats';
import { problem } from '@/lib/strings/problem';
import { describe, plural } from '@/lib/strings/t';
import { setBrowserLanguage } from './browser-language';

afterEach(() => setBrowserLanguage('en-US'));

const day = new Date(2031, 2, 4).getTime();

test.each([
  ['en-US', 'en', ['Mar 4, 2031', 'yesterday', '1.5 MB', 'a, b, and c']],
  ['en-GB', 'en', ['4 Mar 2031', 'yesterday', '1.5 MB', 'a, b and c']],
  ['de', 'de', ['04.03.2031', 'gestern', '1,5 MB', 'a, b und c']],
  ['es-419', 'es', ['4 mar 2031', 'ayer', '1.5 MB', 'a, b y c']],
  ['pt-PT', 'pt-BR', ['4 de mar. de 2031', 'ontem', '1,5 MB', 'a, b e c']],
  ['zh-TW', 'en', ['Mar 4, 2031', 'yesterday', '1.5 MB', 'a, b, and c']],
])('a browser in %s that shows %s', (own, language, expected) => {
  setBrowserLanguage(own, { language });
  const shown = [
    dateTime(day, { dateStyle: 'medium' }),
    relativeTime(day - 86_400_000, day),
    byteSize(1_500_000),
    list(['a', 'b', 'c']),
  ];
  expect(shown.map((text) => text.replace(/\s/g, ' '))).toEqual(expected);
});

test.each([
  ['en', 0, 'other 0'],
  ['en', 1, 'one 1'],
  ['de', 1200, 'other 1.200'],
  ['fr', 0, 'one 0'],
  ['pt-BR', 1_000_000, 'other 1.000.000'],
  ['ja', 1, 'other 1'],
  ['pl', 3, 'few 3'],
])('%s counts %i as “%s”', (language, count, expected) => {
  const forms = { posts_count_one: 'one $1', posts_count_few: 'few $1', posts_count_other: 'other $1' };
  setBrowserLanguage(language, { language, ...forms });
  expect(plural('posts_count', count)).toBe(expected);
  expect(describe(problem('posts_count', count))).toBe(expected);
});

test.each([
  [{}, 'Your site refused it.'],
  [{ status: 400 }, 'Your site refused it. The answer was HTTP 400.'],
  [{ status: 400, said: 'No $1' }, 'Your site refused it. The answer was HTTP 400, “No $1”.'],
  [{ said: 'No' }, 'Your site refused it. Details: “No”.'],
])('a failure with %o is told in whole sentences', (detail, expected) => {
  expect(describe(explainFailure({ kind: 'refused', cause: 'rejected', ...detail }))).toBe(expected);
});

import { describe, expect, test } from 'vitest';
import { languages, localeFiles, messagesOf, readStrings } from '@/scripts/locales';
import { faultsOf } from './faults';

describe.each(languages)('lib/strings/%s', (language) => {
  test('has every key, placeholder and plural form, and no other', () => {
    expect(faultsOf(language, readStrings(language), readStrings('en'))).toEqual([]);
  });

  test('is named as browsers name it, and fits the stores’ limit on a description', () => {
    expect(language).toMatch(/^[a-z]{2,3}(_([A-Z]{2}|\d{3}))?$/);
    expect(Intl.PluralRules.supportedLocalesOf(messagesOf(language).language!)).toHaveLength(1);
    expect(readStrings(language).app_description!.length).toBeLessThanOrEqual(132);
  });

  test('is built with its own tag', () => {
    const file = localeFiles().find(({ relativeDest }) => relativeDest.includes(`/${language}/`));
    expect(JSON.parse(file!.contents).language.message).toBe(language.replace('_', '-'));
  });
});

describe('the check', () => {
  const english = { move: 'Move $1 to $2', posts_one: 'A post', posts_other: '$1 posts' };
  const right = { move: '$2 ← $1', posts_one: '$1 p', posts_other: '$1 ps' };

  test.each<[string, object, string?]>([
    ['de', {}],
    ['de', { posts_one: 'Ein Beitrag' }],
    ['fr', { posts_many: '$1 de ps' }],
    ['ja', { posts_one: undefined }],
    ['de', { move: undefined }, 'move is missing'],
    ['de', { move: ' ' }, 'move has no text'],
    ['de', { stay: 'x' }, 'stay is not a key'],
    ['de', { move: '$1' }, 'move has the placeholders [$1], not [$1 $2]'],
    ['de', { move: '$1 $2 $3' }, 'move has the placeholders [$1 $2 $3]'],
    ['de', { move: '$1$2' }, 'move needs a space'],
    ['de', { move: '$1 $2 $' }, 'move has a $'],
    ['de', { posts_one: undefined }, 'posts_one is missing'],
    ['fr', { posts_one: 'Un billet' }, 'posts_one has the placeholders []'],
    ['ja', {}, 'posts_one is not a key or plural form'],
    ['pl', { posts_many: '$1 ps' }, 'posts_few is missing'],
  ])('in %s, with %o', (language, change, fault) => {
    const strings = JSON.parse(JSON.stringify({ ...right, ...change }));
    expect(faultsOf(language, strings, english)).toEqual(fault ? [expect.stringContaining(fault)] : []);
  });
});

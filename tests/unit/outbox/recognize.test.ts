import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { asMf2 } from '@/lib/micropub/source';
import { keyOf, recognize } from '@/lib/background/outbox/recognize';
import { renderMarkdown } from '@/lib/post/markdown';

type Fields = Record<string, unknown>;

const sentAt = Date.UTC(2030, 0, 2);
const hoursAgo = (hours: number) => new Date(sentAt - hours * 3_600_000).toISOString();
const url = 'https://example.com/new';
const page = 'https://other.example/a-page';
const older = (count: number): Fields[] =>
  Array.from({ length: count }, (_, n) => ({ content: `Old ${n}`, published: hoursAgo(n + 1) }));

function look(sent: Fields, before: Fields[] | undefined, now: Fields[], after?: string) {
  return recognize(
    asMf2(sent),
    { items: now.map(asMf2), next: after ? { after } : undefined },
    before?.map(asMf2).map(keyOf),
    sentAt,
  );
}

const searchList = (sent: Fields, listed: Fields) =>
  look(sent, older(3), [{ url, published: hoursAgo(0), ...listed }, ...older(3)]);

test.each<[string, Fields, Fields]>([
  ['as it was', { content: 'Hello' }, { content: 'Hello' }],
  [
    'rendered',
    { content: 'A [link](https://a.example) **b**' },
    { content: { html: '<p>A <a>link</a> <b>b</b></p>' } },
  ],
  ['escaped, with curly quotes', { content: `"Tom" & Jerry's` }, { content: '“Tom” &amp; Jerry’s' }],
  ['without its backslashes', { content: 'C:\\Users' }, { content: 'C:Users' }],
  ['with a title that the server made', { content: '今日は晴れ' }, { content: '今日は晴れ', name: 'Note' }],
  ['as a like with added words', { 'like-of': page }, { 'like-of': page, content: 'Liked a page' }],
  [
    'with its target tidied',
    { 'like-of': 'http://www.Other.example' },
    { 'like-of': 'https://other.example/' },
  ],
  [
    'with a cited target',
    { 'like-of': page },
    { 'like-of': { type: ['h-cite'], properties: { url: [page] } } },
  ],
  [
    'with a relative photo',
    { photo: 'https://example.com/m/a.jpg' },
    { photo: { url: '/m/a.jpg', alt: 'A' } },
  ],
])('a post is found %s', (_, sent, listed) =>
  expect(searchList(sent, listed)).toEqual({ kind: 'found', url }),
);

test.each<[string, Fields, Fields]>([
  ['has no content', { content: 'Hello' }, {}],
  [
    'is cut short',
    { content: 'A long note that the list cuts short somewhere' },
    { content: 'A long note that…' },
  ],
  ['has a footer', { content: 'Hello' }, { content: 'Hello (sent from my site)' }],
  ['has another title', { name: 'A', content: 'Hello' }, { name: 'B', content: 'Hello' }],
  ['has another photo', { content: 'Sunset', photo: '/a.jpg' }, { content: 'Sunset', photo: '/b.jpg' }],
  ['lost the query of its target', { 'like-of': `${page}?utm_source=x` }, { 'like-of': page }],
  [
    'has the same words and a target that the server resolved',
    { content: 'Agreed', 'in-reply-to': 'https://short.example/x' },
    { content: 'Agreed', 'in-reply-to': page },
  ],
])('the user is asked when the new post %s', (_, sent, listed) =>
  expect(searchList(sent, listed).kind).toBe('cannot-tell'),
);

test.each<[Fields, Fields]>([
  [{ content: 'Hello' }, { content: 'From another app' }],
  [{ content: '👍' }, { content: '🎉' }],
  [{ content: 'Hello' }, { 'like-of': page }],
  [{ 'like-of': page }, { 'like-of': `${page}-2` }],
  [{ 'like-of': page }, { 'repost-of': page }],
])('%j is absent beside %j', (sent, listed) => expect(searchList(sent, listed).kind).toBe('absent'));

describe('a list proves nothing', () => {
  const hello = { content: 'Hello' };

  test.each([
    { 'post-status': 'draft' },
    { visibility: 'private' },
    { 'mp-channel': 'pages' },
    { published: hoursAgo(-5) },
  ])('about a post with %j', (fields) =>
    expect(look({ ...hello, ...fields }, older(3), older(3)).kind).toBe('cannot-tell'),
  );

  test('when it is empty, or was not seen before sending', () => {
    expect(look(hello, [], []).kind).toBe('cannot-tell');
    expect(look(hello, undefined, older(3)).kind).toBe('cannot-tell');
  });

  test.each([5, 10, 15, 20, 25])('about a post dated before a page of %i', (size) => {
    expect(look({ ...hello, published: hoursAgo(99) }, older(size), older(size)).kind).toBe('cannot-tell');
    expect(look(hello, older(size), older(size)).kind).toBe('absent');
  });

  test('when it runs from old to new and has more pages', () =>
    expect(look(hello, older(3).toReversed(), older(3).toReversed(), 'next').kind).toBe('cannot-tell'));

  test('when a match at its foot may only have moved up', () => {
    const now = [...older(20).slice(1), { ...hello, published: hoursAgo(50) }];
    expect(look(hello, older(20), now).kind).toBe('cannot-tell');
  });
});

test('an earlier post with the same words is not this one', () => {
  const morning = (hours: number) => ({ content: 'Good morning', published: hoursAgo(hours) });
  const sent = { content: 'Good morning' };
  expect(look(sent, [morning(24)], [morning(24)]).kind).toBe('absent');
  expect(look(sent, undefined, [morning(24)]).kind).toBe('cannot-tell');
  expect(look(sent, [morning(24)], [morning(0), morning(24)])).toEqual({ kind: 'found' });
  expect(look(sent, undefined, [morning(0), morning(24)])).toEqual({ kind: 'found' });
});

test('of two new copies, the later one is the duplicate', () => {
  const copy = (n: number) => ({ url: `${url}${n}`, content: 'Hello' });
  expect(look({ content: 'Hello' }, [], [copy(2), copy(1)])).toEqual({
    kind: 'found',
    url: `${url}1`,
    duplicate: { url: `${url}2` },
  });
});

test('a post that is in the list is never absent, wherever it stands and whatever its text', async () => {
  const texts = fc.oneof(fc.string({ minLength: 1 }), fc.string({ unit: 'grapheme', minLength: 1 }));
  await fc.assert(
    fc.property(texts, fc.boolean(), fc.nat(20), fc.nat(20), (content, isRendered, size, place) => {
      const listed = { content: isRendered ? { html: renderMarkdown(content) } : content };
      expect(look({ content }, older(size), older(size).toSpliced(place, 0, listed)).kind).not.toBe('absent');
    }),
    { seed: 20, numRuns: 150 },
  );
});

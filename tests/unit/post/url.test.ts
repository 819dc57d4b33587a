import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { completeUrl, shortUrl, webUrl } from '@/lib/post/url';

test.each([
  [' example.com ', 'https://example.com/'],
  ['example.com:8443/a?b#c', 'https://example.com:8443/a?b#c'],
  ['//example.com/a', 'https://example.com/a'],
  ['bücher.example', 'https://xn--bcher-kva.example/'],
  ['localhost:3000/a', 'http://localhost:3000/a'],
  ['https://example.com/a b', 'https://example.com/a%20b'],
  ['http://example.com/Straße', 'http://example.com/Straße'],
])('%j is completed to %s', (typed, url) => expect(completeUrl(typed)).toBe(url));

test.each([
  '',
  'word',
  'two words.com',
  'https://',
  'jo@example.com',
  'mailto:jo@example.com',
  'javascript:a.b',
  'ftp://a.example',
  '/a.html',
])('%j is no web address', (typed) => expect(completeUrl(typed)).toBeUndefined());

test('what is completed is a web URL, and complete', async () => {
  const pieces = fc.constantFrom(
    'https://',
    'javascript:',
    'localhost',
    'a',
    '.',
    '/',
    ':',
    '8',
    ' ',
    '@',
    '#',
    'é',
  );
  await fc.assert(
    fc.property(fc.oneof(fc.string({ unit: pieces }), fc.webUrl()), (typed) => {
      const url = completeUrl(typed);
      if (url) expect([new URL(url).protocol.slice(0, 4), completeUrl(url)]).toEqual(['http', url]);
    }),
    { seed: 3986, numRuns: 400 },
  );
});

test('only http and https become links', () => {
  expect(webUrl('../b', 'https://example.com/a/')).toBe('https://example.com/b');
  for (const value of [' JavaScript:alert(1)', 'data:text/html,a', 'file:///a', '', null, 5, ['/a']])
    expect(webUrl(value, 'https://example.com/')).toBeUndefined();
});

test('an address is said without its scheme, www or last slash', () =>
  expect(shortUrl('https://www.example.com/www.a/')).toBe('example.com/www.a'));

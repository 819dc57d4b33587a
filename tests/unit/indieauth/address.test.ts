import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isUnencrypted, parseAddress, parseToken } from '@/lib/indieauth/address';
import { ProblemError } from '@/lib/strings/problem';

const seeded = { seed: 3141, numRuns: 500 };

describe('an address as people type it', () => {
  test.each([
    ['example.com', 'https://example.com/'],
    ['  Example.COM \n', 'https://example.com/'],
    ['HTTPS://Example.com/Blog', 'https://example.com/Blog'],
    ['example.com/~author/?lang=en#top', 'https://example.com/~author/?lang=en'],
    ['example.com/a/../b/./', 'https://example.com/b/'],
    ['example.com/@author', 'https://example.com/@author'],
    ['example.com.', 'https://example.com/'],
    ['example.com:8443', 'https://example.com:8443/'],
    ['bücher.example', 'https://xn--bcher-kva.example/'],
    ['例え。テスト', 'https://xn--r8jz45g.xn--zckzah/'],
    ['\u200bexample.com\u00a0', 'https://example.com/'],
    ['<https://example.com>', 'https://example.com/'],
    ['https:/example.com', 'https://example.com/'],
    ['https//example.com', 'https://example.com/'],
    ['//example.com', 'https://example.com/'],
    ['http.example.com', 'https://http.example.com/'],
    ['http://example.com', 'http://example.com/'],
    ['localhost', 'http://localhost/'],
    ['LOCALHOST:3000/blog', 'http://localhost:3000/blog'],
    ['https://localhost:3000', 'https://localhost:3000/'],
    ['127.0.0.1:8080', 'http://127.0.0.1:8080/'],
    ['[::1]:8080', 'http://[::1]:8080/'],
    ['192.168.1.5:8080', 'http://192.168.1.5:8080/'],
    ['192.168.1.5:443', 'https://192.168.1.5/'],
    ['nas:8080', 'http://nas:8080/'],
  ])('%j is %s', (typed, url) => expect(parseAddress(typed)).toBe(url));

  test.each([
    [' ', 'connect_address_empty'],
    ['my blog', 'connect_address_invalid'],
    ['myblog', 'connect_address_invalid'],
    ['12345', 'connect_address_invalid'],
    ['https://', 'connect_address_invalid'],
    ['example..com', 'connect_address_invalid'],
    ['*.example.com', 'connect_address_invalid'],
    ['example.com:99999', 'connect_address_invalid'],
    ['ftp://example.com', 'connect_address_scheme'],
    ['javascript:alert(1)', 'connect_address_scheme'],
    ['author@example.com', 'connect_address_credentials'],
    ['https://author:secret@example.com', 'connect_address_credentials'],
  ])('%j is refused with %s', (typed, key) => expect(() => parseAddress(typed)).toThrow(key));

  test('case, padding, scheme and fragment never change which site is meant', async () => {
    const padding = fc.string({ unit: fc.constantFrom(' ', '\t', '\n', '\u00a0', '\u200b'), maxLength: 3 });
    const domain = fc.domain().filter((name) => !/xn--|localhost$/.test(name));
    const typed = domain.chain((name) =>
      fc.tuple(fc.constant(name), fc.mixedCase(fc.constantFrom(name, `https://${name}`)), padding, padding),
    );
    await fc.assert(
      fc.property(typed, fc.constantFrom('', '/', '/#me'), ([name, spelled, before, after], end) => {
        expect(parseAddress(before + spelled + end + after)).toBe(`https://${name}/`);
      }),
      seeded,
    );
  });

  test('any text gives a named problem or a canonical URL that parses to itself', async () => {
    const fragments = fc.constantFrom(
      'http',
      's',
      ':',
      '/',
      '.',
      '@',
      '#',
      '?',
      'a',
      'é',
      '1',
      '[',
      ']',
      ' ',
      '%',
    );
    const text = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.string({ unit: fragments, maxLength: 16 }),
      fc.webUrl({ withFragments: true, withQueryParameters: true }),
    );
    await fc.assert(
      fc.property(text, (typed) => {
        let url: string;
        try {
          url = parseAddress(typed);
        } catch (error) {
          expect(error).toBeInstanceOf(ProblemError);
          return;
        }
        expect(url).toMatch(/^https?:\/\/[^/@A-Z]+\/[^#]*$/);
        expect(parseAddress(url)).toBe(url);
      }),
      { ...seeded, numRuns: 3000 },
    );
  });
});

test.each([
  ['http://example.com/', true],
  ['http://192.168.1.5/', true],
  ['http://127.0.0.1.example.com/', true],
  ['http://localhost.example.com/', true],
  ['http://127.0.0.2:81/', false],
  ['http://blog.localhost/', false],
  ['http://[::1]/', false],
  ['https://example.com/', false],
])('%s needs a warning: %s', (url, expected) => expect(isUnencrypted(url)).toBe(expected));

test('a token is taken out of whatever was pasted with it', () => {
  for (const pasted of [' a.b-c\n', '"a.b-c"', 'Bearer a.b-c', 'Authorization: bearer a.b-c', 'a.b\r\n-c']) {
    expect(parseToken(pasted)).toBe('a.b-c');
  }
  expect(() => parseToken('  ')).toThrow('connect_token_empty');
  expect(() => parseToken('abc…')).toThrow('connect_token_characters');
});

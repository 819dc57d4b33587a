import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLinks } from '@/lib/indieauth/links';
import { reply } from './reply';

const seeded = { seed: 2718, numRuns: 400 };
const url = 'https://example.com/blog/';
const micropubOf = (html: string, headers = {}) =>
  readLinks(reply(html, { url, headers })).rels.get('micropub');

test.each([
  ['<link rel="micropub" href="mp">', `${url}mp`],
  ['<LINK HREF=/mp REL=Micropub>', 'https://example.com/mp'],
  ['<link rel="me\nmicropub" href=" //api.example/mp?a=1&amp;b=2#x ">', 'https://api.example/mp?a=1&b=2'],
  ['<link rel="micropub" href="?a=1&copy=2">', `${url}?a=1&copy=2`],
  ['<link rel="micropub" href="">', url],
  ['<link rel="micropub" href="mp"><base href="/other/">', 'https://example.com/other/mp'],
  ['<link rel="micropub"><link rel="micropub" href="javascript:x"><link rel="micropub" href="3">', `${url}3`],
  ['<svg><title>Logo</title></svg><link rel="micropub" href="mp">', `${url}mp`],
  ['<a rel="micropub" href="mp">', undefined],
  ['<link rel="micropub_media" href="mp">', undefined],
])('%j names %s', (html, expected) => expect(micropubOf(html)).toBe(expected));

test.each([
  ['<mp>; rel=micropub', `${url}mp`],
  ['</a,b>; title="x, <y>; rel=z"; rel="other micropub"', 'https://example.com/a,b'],
  ['</font>; rel=preload; crossorigin, </mp>; rel="micropub"', 'https://example.com/mp'],
  ['broken, </x> junk, </mp>; REL="MICROPUB"', 'https://example.com/mp'],
  ['</theirs>; rel=micropub; anchor="https://other.example/"', undefined],
])('the header %j names %s', (link, expected) => expect(micropubOf('', { link })).toBe(expected));

test('markup counts only in an HTML document', () => {
  expect(micropubOf('<link rel="micropub" href="mp">', { 'content-type': 'text/plain' })).toBeUndefined();
});

test('the first header wins, then the first element, among any decoys', async () => {
  const decoy = fc.constantFrom(
    '<a rel="micropub" href="/decoy">x</a>',
    '<!-- <link rel="micropub" href="/decoy"> -->',
    '<script>"<link rel=micropub href=/decoy>"</script>',
    '<template><link rel="micropub" href="/decoy"></template>',
    '<textarea><link rel="micropub" href="/decoy"></textarea>',
    '<meta content="<link rel=micropub href=/decoy>">',
    '<link rel="not-micropub" href="/decoy">',
    '<p>unclosed <b>text',
  );
  const target = fc.stringMatching(
    /^(\.\.\/|\/|https:\/\/api\.example\/)?[a-z]{1,8}(\?[a-z]=[a-z,;]{0,3})?$/,
  );
  const element = fc
    .tuple(
      target,
      fc.mixedCase(fc.constantFrom('micropub', 'me micropub')),
      fc.constantFrom('"', "'"),
      fc.boolean(),
    )
    .map(([href, rel, quote, isHrefFirst]) => {
      const attributes = [`rel=${quote}${rel}${quote}`, `href=${quote}${href}${quote}`];
      return { href, html: `<link ${(isHrefFirst ? attributes.toReversed() : attributes).join('\n')}>` };
    });
  const parts = fc.array(
    fc.oneof(
      element,
      decoy.map((html) => ({ href: undefined, html })),
    ),
  );
  await fc.assert(
    fc.property(parts, fc.array(target, { maxLength: 2 }), (body, inHeader) => {
      const link = ['</decoy>; rel=webmention', ...inHeader.map((href) => `<${href}>; rel="micropub"`)].join(
        ', ',
      );
      const first = inHeader[0] ?? body.find(({ href }) => href)?.href;
      expect(micropubOf(body.map(({ html }) => html).join(''), { link })).toBe(
        first && new URL(first, url).href,
      );
    }),
    seeded,
  );
});

test('no page or header makes it throw, or yields anything but web URLs', async () => {
  const unit = fc.constantFrom(
    '<',
    '>',
    '<link ',
    'rel=',
    'rel*=',
    'href=',
    'micropub',
    '"',
    ';',
    ',',
    ' ',
    '\\',
    'data:',
    '//',
    '[',
  );
  const soup = fc.string({ unit, maxLength: 40 });
  await fc.assert(
    fc.property(soup, soup, (html, link) => {
      const page = reply(`${html}`, { headers: { link: `</mp>; rel=first, ${link}` } });
      const { rels } = readLinks(page);
      expect(rels.get('first')).toBe('https://example.com/mp');
      for (const found of rels.values()) expect(found).toMatch(/^https?:\/\//);
    }),
    { ...seeded, numRuns: 2000 },
  );
});

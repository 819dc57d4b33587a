import { refusal, wipe } from '../backup/storage';
import * as fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { beforeEach, describe, expect, test } from 'vitest';
import { cleanHtml } from '@/lib/capture/clean-html';
import { copies, copyHtml, copyId, filingUrl } from '@/lib/records/copy';
import { keptPages } from '@/lib/foreground/copies/listing';
import { copyFile, inertViews } from '@/lib/foreground/copies/open-copy';
import { isPageAt, trustedCanonical } from '@/lib/capture/canonical';
import { cleanUrl } from '@/lib/post/clean-url';
import { deleteCopies, storeCopy } from '@/lib/background/copies/store';

const url = 'https://example.org/dir/page';
const { DOMParser, Node } = new JSDOM().window;
Object.assign(globalThis, { DOMParser, Node });
const parse = (html: string): Document => new DOMParser().parseFromString(html, 'text/html');
const keep = (html: string, options = {}, address = url) =>
  storeCopy(address, { html, url: address }, options);

beforeEach(wipe);

describe('cleaning', () => {
  test('keeps what a reader sees, with absolute addresses', () => {
    const { html, title } = cleanHtml(
      '<html lang="de"><title> A &amp;\nB </title><style>p > b { color: red }</style><h1>1 &lt; 2</h1><a href="../x">link</a><img src="a.png" alt="A pier"><svg><title>icon</title></svg>',
      url,
    );
    const page = parse(html);
    expect([title, page.title, page.documentElement.lang]).toEqual(['A & B', 'A & B', 'de']);
    expect(page.body.textContent).toBe('1 < 2link');
    expect(page.querySelector('a')!.href).toBe('https://example.org/x');
    expect(page.querySelector('img')).toMatchObject({ src: 'https://example.org/dir/a.png', alt: 'A pier' });
    expect(html).toContain('p > b { color: red }');
  });

  test('holds no form value, token or script', () => {
    const { html } = cleanHtml(
      `<meta name="csrf" content="SECRET"><form action="/SECRET"><label>Name <input value="SECRET"></label>
      <input type="hidden" value="SECRET"><textarea>SECRET</textarea><select><option selected>SECRET</select>
      <output>SECRET</output><button value="SECRET">Send</button></form><div contenteditable><p>SECRET</div>
      <div role="textbox">SECRET</div><p data-value="SECRET" onclick="SECRET()">Text<script>SECRET</script><!-- SECRET -->`,
      url,
    );
    expect(html).not.toContain('SECRET');
    expect(parse(html).body.textContent!.split(/\s+/).filter(Boolean)).toEqual(['Name', 'Send', 'Text']);
  });

  test('whatever the markup, a browser finds nothing in the result that runs or loads', async () => {
    const piece = fc.constantFrom(
      ...'svg math style title noscript template table select textarea p a form mtext foreignObject xmp x-y'
        .split(' ')
        .flatMap((name) => [`<${name}>`, `</${name}>`, `<${name}/>`]),

      '<script>x()</script>',
      '<img src=x onerror=x()>',
      '<a href="javascript:x()">',
      '<iframe src="/f">',
      '<!--',
      '-->',

      '<link rel=stylesheet href=/s>',
      '<meta http-equiv=refresh content=0>',
      '<base href="/b/">',
      '<p title="',
      '">',
      '<![CDATA[',

      '&lt;img src=x onerror=x()&gt;',
      '<video poster=/p>',
      '<body background=/b>',
      '<img srcset=/s>',
      '<use href=/u>',
    );
    const property = fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
      const page = parse(cleanHtml(pieces.join(''), url, { isInert: true }).html);
      expect(
        page.querySelector('script, iframe, link, base, form, video, use, meta[http-equiv=refresh]'),
      ).toBeNull();
      const names = [...page.querySelectorAll('*')].flatMap((element) => element.getAttributeNames());
      expect(names.filter((name) => /^on|src|href|poster|background/.test(name))).toEqual([]);
      expect(page.head.querySelector('meta[http-equiv]')!.getAttribute('content')).toContain(
        "default-src 'none'",
      );
    });
    await fc.assert(property, { seed: 9_005, numRuns: 400 });
  });
});

describe('opening', () => {
  const menu = `<div class="menu"><h2>Gazette</h2><ul>${'<li><a href="/s">A section</a>'.repeat(80)}</ul></div>`;
  const text = '<p>The wind dropped at dawn, and the boats, those that were left, went out again.</p>'.repeat(
    9,
  );
  const views = async (html: string, options = {}) => {
    await keep(html, options);
    return inertViews((await copies.all())[0]!);
  };

  test('shows the article under its title and byline, and the whole page at its heading', async () => {
    const context = {
      type: 'entry',
      url,
      name: 'After <the> storm',
      author: { type: 'card', name: 'Edda Rook' },
    };
    const { article, whole } = await views(`${menu}<div><h1>After &lt;the> storm</h1>${text}</div>`, {
      context,
    });
    const words = parse(article!).body.textContent!.trim();
    expect(words).toMatch(/^After <the> stormEdda Rook\s*The wind dropped/);
    expect(words).not.toContain('A section');
    expect(whole).toContain('A section');
    expect(parse(whole).querySelector('[autofocus]')!.localName).toBe('h1');
  });

  test('finds the title of a copy that has no context, and shows a formula once', async () => {
    const formula = '<span class="katex"><math><mi>k</mi></math><span class="katex-html">k</span></span>';
    const { article } = await views(
      `<title>Odd roots | Gazette</title>${menu}<h1>Odd roots<a href="#odd">¶</a></h1><p>Let ${formula} be odd.</p>${text}`,
    );
    expect(parse(article!).querySelector('h1')!.textContent).toBe('Odd roots');
    expect(parse(article!).body.textContent).toContain('Let k be odd.');
  });

  test.each(['<img src="/pier.png">', `<nav>${menu}</nav><p>© 2031 The Gazette.</p>`])(
    'has only the whole page where there is no article: %#',
    async (html) => {
      expect((await views(html)).article).toBeUndefined();
    },
  );
});

describe('filing', () => {
  test('goes by the address without its fragment', () => {
    expect([`${url}#:~:text=a`, ' example.org/dir/page ', 'file:///a'].map(filingUrl)).toEqual([
      url,
      url,
      undefined,
    ]);
  });

  test('adds a copy only for new content, or when forced', async () => {
    const page = (noise: number, words: string) =>
      `<script>${noise}</script><p id="r${noise}"><a href="/a?s=${noise}">${words}</a>`;
    expect(await keep(page(1, 'One'))).toBe(true);
    expect(await keep(page(2, 'One'))).toBe(false);
    expect(await keep(page(2, 'One'), { force: true })).toBe(true);
    expect(await keep(page(2, 'Two'))).toBe(true);
    expect(await keep(page(2, 'Two'), {}, `${url}2`)).toBe(true);
    expect(
      keptPages(await copies.all(), '')
        .map(({ length }) => length)
        .sort((a, b) => a - b),
    ).toEqual([1, 3]);
  });

  test('refuses more than 10 MB', async () => {
    expect(await refusal(() => keep('é'.repeat(5_000_001)))).toEqual(['copy_too_large']);
    expect(await copies.all()).toEqual([]);
  });

  test('is searched by address, title and context, whatever the case and accents', async () => {
    await keep('<title>Café notes</title>');
    await keep(
      'Other',
      { context: { type: 'entry', url, author: { type: 'card', name: 'The Editor' } } },
      'https://example.net/',
    );
    const found = async (search: string) => keptPages(await copies.all(), search).map(([copy]) => copy.url);
    expect(await found(' NOTES cafe')).toEqual([url]);
    expect(await found('editor .net')).toEqual(['https://example.net/']);
    expect(await found('editor cafe')).toEqual([]);
  });

  test('cleans again on the way out, and deletes the HTML with the copy', async () => {
    await keep('<title>T</title>');
    const [copy] = await copies.all();
    await copyHtml.set(copyId(copy!), new Blob(['<script>x()</script><a href="/a">Text</a>']));
    expect(await inertViews(copy!)).toEqual({
      article: expect.stringContaining('<a>Text</a>'),
      whole: expect.stringContaining('<a>Text</a>'),
    });
    const saved = await (await copyFile(copy!)).text();
    expect(saved).toContain('<a href="https://example.org/a">');
    expect(saved).not.toContain('<script');
    await deleteCopies([copyId(copy!)]);
    expect([...(await copies.all()), ...(await copyHtml.all())]).toEqual([]);
  });
});

test.each([
  [`${url}?utm_source=feed#part`, [], true],
  [`${url}/amp`, [url], true],
  ['https://example.org/other', [], false],
  ['https://example.net/', [url], false],
])('whether a tab at %s that claims to be %j shows the page: %s', (shown, claims, expected) => {
  const address = cleanUrl(shown);
  expect(isPageAt({ address, canonical: trustedCanonical(claims, address) }, url)).toBe(expected);
});

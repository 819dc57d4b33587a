// @vitest-environment jsdom
import { describe, expect, test } from 'vitest';
import { readPage } from '@/lib/dom/read-page';
import { address, jsonLd, load, meta, read, readSelected } from './pages';

const site = 'https://example.com';
const canonical = (url: string) => `<link rel="canonical" href="${url}">`;
const page = '<title>Kilns</title><h1>Kilns</h1><p>What a week of firing taught us about clay.</p>';

describe('an entry does not stand for the page', () => {
  test.each([
    '<div class="h-entry"><h2><a class="p-name u-url" href="/glazes">Glazes</a></h2><p>A teaser.</p></div>',
    '<div class="h-entry"><h2 class="p-name">Glazes</h2><p class="e-content">A teaser with no link, and longer than the text that it follows.</p></div>',
    '<div class="h-event"><a class="p-name u-url" href="https://fair.example/">Pottery fair</a></div>',
    '<ol class="comments"><li class="h-entry"><p class="e-content">Which clay?</p><a class="u-url" href="https://other.example/1">link</a></ol>',
    '<table class="vevent"><tr><td class="summary">Kilns<td class="url">kilns.example</table>',
    `<aside><div class="hentry"><a class="entry-title" rel="bookmark" href="${address}">Recent: kilns</a></div></aside>`,
  ])('%s', (entry) =>
    expect(read(page + entry)).toMatchObject({ url: address, title: 'Kilns', context: { type: 'entry' } }),
  );

  test('when it is the only post of an archive', () => {
    const html =
      '<title>May 2026</title><article class="hentry"><h1 class="entry-title"><a rel="bookmark" href="/glazes">Glazes and slips, part two</a></h1></article>';
    expect(read(html)).toMatchObject({ url: address, isAmbiguous: true });
  });
});

describe('the page’s own entry keeps the page’s address', () => {
  test.each([
    '<a class="u-url" href="https://soups.example/leek">via</a>',
    '<a class="u-url" href="/">home</a>',
    '<span class="u-url">soups.example</span>',
    '<a class="u-url" href="#top">top</a>',
    '<div class="e-content">See <a rel="bookmark" href="/glazes">Glazes</a></div>',
    '<div class="e-content">Ask <a class="u-url mention" href="/@osric">@osric</a></div>',
    '<div class="e-content">See <a class="u-url" href="/glazes">glazes</a></div>',
    '<p>Next: <a rel="bookmark" href="/glazes">Glazes and slips</a></p>',
  ])('%s', (link) => {
    const html = `<title>Kilns</title><div class="h-entry" id="top"><h1 class="p-name">«Kilns»</h1>${link}</div>`;
    expect(readSelected(html).url).toBe(address);
  });

  test('when a sentence of an untitled note links to another post', () => {
    const html = `<title>A note</title><div class="h-entry"><p class="e-content">«As» <a class="u-url" href="/glazes">this</a> says.</p></div>`;
    expect(readSelected(html).url).toBe(address);
  });

  test('and takes the heading and byline that a theme left unmarked', () => {
    const html = `<title>Kilns | Lab</title>${meta('author', 'Edda Rook')}<h1>Kilns</h1>
      <div class="hentry"><span class="author vcard"><b class="fn">admin</b></span><div class="entry-content"><p>We fired it.</p></div></div>`;
    expect(read(html).context).toMatchObject({
      name: 'Kilns',
      author: { name: 'Edda Rook' },
      summary: 'We fired it.',
    });
  });
});

describe('a place in the page', () => {
  test.each([
    ['/thread/9#comment-41', '/thread/9', '/thread/9#comment-41'],
    ['/thread/9?ref=mail#issuecomment-7', '/thread/9', '/thread/9#issuecomment-7'],
    ['/thread/9?page=3#p1234', '/thread/9', '/thread/9?page=3#p1234'],
    ['/watch?v=a&list=b&t=1m30s', '/watch?v=a', '/watch?v=a&t=1m30s'],
    ['/clip/4#t=90', '/clip/4', '/clip/4#t=90'],
    ['/thread/9?t=1893456000', '/thread/9', '/thread/9'],
    ['/thread/9#section-2', '/thread/9', '/thread/9'],
    ['/thread/9#footnote_2', '/thread/9', '/thread/9'],
  ])('%s', (at, claim, url) =>
    expect(read(canonical(claim) + page, { url: site + at }).url).toBe(site + url),
  );

  const comment = (id: number, name: string, words: string) =>
    `<li id="comment-${id}"><b class="comment-author">${name}</b> <a href="#comment-${id}"><time datetime="2031-05-0${id}">then</time></a><p>${words}</p></li>`;
  const thread = `${canonical(address)}${page}<ol>${comment(1, 'Osric Vane', 'Which clay was it?')}${comment(2, 'Tilda Marsh', 'It was stoneware.')}</ol>`;
  const url = `${address}#comment-2`;

  test('a comment brings its own author and words', () => {
    expect(read(thread, { url }).context).toEqual({
      type: 'entry',
      url,
      author: { type: 'card', name: 'Tilda Marsh' },
      published: '2031-05-02',
      summary: 'It was stoneware.',
    });
  });

  test('a selection counts for more than the address', () => {
    expect(readSelected(thread.replace('a week', '«a week»'), url).url).toBe(address);
    expect(readSelected(thread.replace('Which', '«Which»'), url).url).toBe(`${address}#comment-1`);
  });

  test('is not made of an element’s id', () => {
    expect(readSelected(`${page}<div class="h-event" id="fair"><b class="p-name">«Fair»</b></div>`).url).toBe(
      address,
    );
  });
});

describe('after an app has navigated', () => {
  const now = '<title>Second</title><h1>Second</h1>';
  const after = (html: string) => readPage(load(html, `${site}/watch?v=2`, `${site}/watch?v=1&t=4s`)).context;
  const old = { '@type': 'VideoObject', name: 'First', author: 'Osric Vane', uploadDate: '2020-01-02' };

  test.each([
    canonical('/watch?v=1') + meta('description', 'Old words') + meta('author', 'Osric Vane') + now,
    canonical('/watch?v=0') + now,
    canonical('/watch') + now,
    meta('og:title', 'First') + meta('og:description', 'Old words') + now,
    canonical('/watch?v=2') + meta('og:url', '/watch?v=1') + meta('og:title', 'First') + now,
    jsonLd(old) + jsonLd({ ...old, '@type': 'Article' }) + now,
    `<title>First</title>${meta('og:url', '/watch?v=1')}${meta('og:title', 'First')}<h1>Second</h1>`,
  ])('ignores %s', (html) =>
    expect(after(html)).toEqual({ type: 'entry', url: `${site}/watch?v=2`, name: 'Second' }),
  );

  test.each([
    `<title>First</title>${jsonLd({ ...old, '@type': 'Article' })}`,
    meta('og:url', '/watch?v=1') + meta('og:title', 'Tarring a wooden hull') + meta('author', 'Osric Vane'),
  ])('takes no author or date from %s', (head) =>
    expect(after(`${head}<main><h1>Tarring a wooden hull</h1></main>`)).toEqual({
      type: 'entry',
      url: `${site}/watch?v=2`,
      name: 'Tarring a wooden hull',
    }),
  );

  test('keeps what it brought up to date', () => {
    const html =
      meta('og:title', 'Second') +
      meta('og:description', 'New words') +
      jsonLd(old) +
      jsonLd({ ...old, name: 'Second', author: 'Edda Rook' });
    expect(after(html + now)).toMatchObject({ summary: 'New words', author: { name: 'Edda Rook' } });
  });
});

// @vitest-environment jsdom
import { describe, expect, test } from 'vitest';
import { readPage } from '@/lib/dom/read-page';
import { article, bluesky, blueskyPost, event, feed, mastodon } from '../../e2e/capture-pages';
import { address, jsonLd, load, read, readSelected } from './pages';

const home = 'https://example.com/';
const entry = (inside: string) => `<div class="h-entry"><h1 class="p-name">Title</h1>${inside}</div>`;

describe('the URL', () => {
  test('is the permalink, else the canonical URL, else the address', () => {
    const url = `${address}?page=2&utm_source=x`;
    const canonical = '<link rel="canonical" href="/canonical">';
    expect(read(canonical + entry('<a class="u-url" href="/own?utm_medium=y"></a>'), { url }).url).toBe(
      `${home}own`,
    );
    expect(read(canonical + entry(''), { url }).url).toBe(`${home}canonical`);
    expect(read(entry(''), { url }).url).toBe(`${address}?page=2`);
  });

  test('is never a script or a canonical link planted in the body', () => {
    expect(read(entry('<a class="u-url" href="javascript:alert(1)">x</a>')).url).toBe(address);
    expect(read('<p>Text</p><link rel="canonical" href="/planted">').url).toBe(address);
  });

  test('is not that of a teaser, a comment or a cited post', () => {
    const teaser = '<div class="h-entry"><a class="u-url p-name" href="/other">Other</a></div>';
    expect(read(`<title>Page</title><aside>${teaser}</aside>`)).toMatchObject({
      url: address,
      title: 'Page',
      isAmbiguous: false,
    });
    expect(read(entry('') + teaser)).toMatchObject({ url: address, title: 'Title', isAmbiguous: false });
    expect(
      read(entry(`${teaser}<div class="u-in-reply-to h-cite"><a class="u-url" href="/cited">x</a></div>`))
        .url,
    ).toBe(address);
  });
});

describe('context', () => {
  test('comes from an h-entry', () => {
    expect(read(article).context).toEqual({
      type: 'entry',
      url: `${home}2026/tides`,
      name: 'Tides [and *moons*]',
      author: { type: 'card', name: 'Harbour Keeper', url: `${home}about` },
      publication: 'Harbour Notes',
      published: '2026-03-04',
      summary: 'The water rises twice a day. It is never 2 * 3, says the table. ebb flow()',
      category: ['sea', 'moon'],
    });
  });

  test('comes from hAtom, with its published date and tags', () => {
    const html = `<div class="post hentry"><h2 class="entry-title"><a rel="bookmark" href="/old">Old</a></h2>
      <abbr class="published" title="2009-01-02">2 Jan</abbr><abbr class="updated" title="2011-01-01"></abbr>
      <span class="author vcard"><span class="fn">Editor</span></span><a rel="tag" href="/tag/css">css</a></div>`;
    expect(read(html).context).toMatchObject({
      url: `${home}old`,
      name: 'Old',
      published: '2009-01-02',
      author: { name: 'Editor' },
      category: ['css'],
    });
  });

  test('gives a note no title, and tells an event', () => {
    const { context } = read(
      '<title>Site</title><div class="h-entry"><p class="p-name e-content">Just a note.<img src="a.png"></p></div>',
    );
    expect(context).toEqual({ type: 'entry', url: address, summary: 'Just a note.' });
    expect(read(event).context).toMatchObject({
      type: 'event',
      name: 'Spring regatta',
      start: '2030-05-01 10:00',
    });
  });

  test.each([
    ['a name', entry('<span class="p-author">Editor</span>'), { name: 'Editor' }],
    [
      'a URL with a card',
      `${entry('<a class="u-author" href="/me"></a>')}<a class="h-card" href="/you">Other</a><a class="h-card" href="/me">Editor</a>`,
      { name: 'Editor', url: `${home}me` },
    ],
    ['a URL alone', entry('<a class="u-author" href="/me"></a>'), { url: `${home}me` }],
    [
      'the feed',
      `<div class="h-feed"><b class="p-author h-card">Editor</b>${entry('')}</div>`,
      { name: 'Editor' },
    ],
    [
      'rel=author',
      `<link rel="author" href="/me">${entry('')}<a class="h-card" href="/me">Editor</a>`,
      { name: 'Editor', url: `${home}me` },
    ],
  ])('finds the author by %s', (_rule, html, author) => {
    expect(read(html).context!.author).toEqual({ type: 'card', ...author });
  });

  test('falls back to JSON-LD, Open Graph and the title in turn', () => {
    const title = '<title> The\n title </title>';
    const og = '<meta property="og:title" content="Graph"><meta property="og:description" content="About">';
    const graph = [
      { '@type': 'WebPage', name: 'Shell' },
      {
        '@type': ['BlogPosting'],
        headline: 'Salt &amp; <b>',
        author: [{ '@id': '#me' }],
        keywords: 'a, b',
        datePublished: '2026-01-01',
      },
      { '@type': 'Person', '@id': '#me', name: 'Editor' },
    ];
    const broken = '<script type="application/ld+json">{</script>';
    expect(read(title + og + broken + jsonLd({ '@graph': graph })).context).toMatchObject({
      name: 'Salt & <b>',
      author: { name: 'Editor' },
      category: ['a', 'b'],
      published: '2026-01-01',
      summary: 'About',
    });
    expect(
      read(
        title +
          og +
          jsonLd([
            { '@type': 'Article', name: 'One' },
            { '@type': 'Article', name: 'Two' },
          ]),
      ).title,
    ).toBe('Graph');
    expect(read(title + jsonLd(null)).title).toBe('The title');
  });

  test('ignores metadata that an app left behind', () => {
    const html =
      '<title>Second</title><link rel="canonical" href="/first"><meta property="og:title" content="First">';
    expect(readPage(load(html, `${home}second`, `${home}first`))).toMatchObject({
      url: `${home}second`,
      title: 'Second',
    });
  });

  test('survives markup that trips the parser', () => {
    const html = `<base href="/base/"><body class="h-entry"><div class="h-full" id="loop"><h1 class="big\n p-name">Title</h1>
      <a href="//">bad</a><a class="u-url" href="own?from=https://example.org">link</a>
      <p class="p-author vcard" itemref="loop"><span class="fn">Editor</span></p></div>`;
    expect(read(html).context).toMatchObject({
      name: 'Title',
      url: `${home}base/own?from=https://example.org`,
      author: { name: 'Editor' },
    });
  });

  test('of a long entry has its opening, and the properties at its end', () => {
    const text = `<p>First.</p>${'<p>More.</p>'.repeat(400)}<p><a class="p-category">tides</a></p>`;
    expect(read(entry(`<div class="e-content">${text}</div>`)).context).toMatchObject({
      summary: expect.stringMatching(/^First\. More\./),
      category: ['tides'],
    });
  });

  test('is only the title past 10 MB of markup', () => {
    const page = load(`<title>Huge</title>${entry('<a class="u-url" href="/own"></a>')}`);
    document.body.append('x'.repeat(10_000_001));
    expect(readPage(page).context).toEqual({ type: 'entry', url: address, name: 'Huge' });
  });
});

describe('on a feed', () => {
  test('the clicked entry is the target, with the feed’s author', () => {
    expect(read(feed, { url: home, click: '#two' })).toMatchObject({
      url: `${home}notes/two`,
      title: 'Entry two',
      isAmbiguous: false,
      context: { author: { name: 'Harbour Keeper' } },
    });
  });

  test('a click beside the entries means the page, and no position means asking', () => {
    expect(read(feed, { url: home, click: 'h1' })).toMatchObject({ url: home, isAmbiguous: false });
    expect(read(feed, { url: home })).toMatchObject({ url: home, title: 'Harbour Notes', isAmbiguous: true });
  });

  test('a selection tells the entry', () => {
    expect(readSelected(feed.replace('text of entry three', '«text» of entry three'), home)).toMatchObject({
      url: `${home}notes/three`,
      isAmbiguous: false,
    });
  });

  test('a link to an entry brings its context, and any other only its text', () => {
    expect(read(feed, { url: home, linkUrl: `${home}notes/one` }).context?.summary).toBe(
      'The text of entry one.',
    );
    expect(read(article, { linkUrl: `${home}elsewhere?id=7&utm_source=list` })).toEqual({
      url: `${home}elsewhere?id=7`,
      title: 'A page elsewhere',
    });
  });

  test('a Mastodon status is an entry', () => {
    expect(read(mastodon, { url: `${home}home`, click: '#status-2' }).context).toEqual({
      type: 'entry',
      url: `${home}@pilot/2`,
      author: { type: 'card', name: 'Pilot', url: `${home}@pilot` },
      published: '2026-03-02T10:00:00.000Z',
      summary: 'Clear skies. #weather',
      category: ['weather'],
    });
  });

  test('a Bluesky post is an entry, and the post it quotes is not the target', () => {
    const profile = `${home}profile/pilot.example.com`;
    expect(read(bluesky, { url: home, click: '#post-b' }).context).toEqual({
      type: 'entry',
      url: `${profile}/post/b`,
      author: { type: 'card', name: 'Pilot', url: profile },
      summary: 'Clear skies.',
    });
    const embed = '<div role="link"><a href="/profile/other.example.com/post/q">2d</a></div>';
    const thread =
      blueskyPost('a', 'Parent', { kind: 'postThreadItem' }) +
      blueskyPost('b', 'Opened', { kind: 'postThreadItem', linked: false, embed });
    expect(read(thread, { url: `${profile}/post/b` })).toMatchObject({
      url: `${profile}/post/b`,
      title: 'Opened',
    });
  });
});

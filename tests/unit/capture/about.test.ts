// @vitest-environment jsdom
import { describe, expect, test } from 'vitest';
import { readFetched } from '@/lib/foreground/read-fetched';
import { jsonLd, meta } from './pages';

const url = 'https://gazette.example/news/ferry';
const about = (html: string, address = url) => readFetched(html, address).context!;
const title = (text: string) => `<title>${text}</title>`;
const lead = 'The ferry crossed the sound again on Monday, four months after the storm took the pier.';
const text = `<p>${lead}</p>${'<p>Passengers queued from dawn, and the harbour master counted every one of them aboard.</p>'.repeat(8)}`;
const post = (head: string, foot = '') =>
  `${title('The ferry is back')}<article><h1>The ferry is back</h1>${head}<div>${text}</div>${foot}</article>`;
const signed = '<span class="author">Osric Vane</span> <time datetime="2020-01-02">2 Jan</time>';

describe('the title and the site', () => {
  test.each([
    [title('Ferry - Harbour Post') + meta('og:site_name', 'Harbour Post'), 'Ferry', 'Harbour Post'],
    [title('Gazette: The ferry is back'), 'The ferry is back', 'Gazette'],
    [title('The ferry is back | Travel | Harbour Post'), 'The ferry is back', 'Harbour Post'],
    [title('The ferry is back – The Gazette – News from the coast'), 'The ferry is back', 'The Gazette'],
    [title('Harbour Post » Archive » The ferry is back'), 'The ferry is back', 'Harbour Post'],
    [title('渡轮恢复运营_新闻中心_海港网'), '渡轮恢复运营', '海港网'],
    [title('フェリーが再開｜みなと新聞'), 'フェリーが再開', 'みなと新聞'],
    [title('(3) The ferry is back'), 'The ferry is back', undefined],
    [title('The ferry - a history'), 'The ferry - a history', undefined],
    [title('Tides (Almanac 5 Manual)'), 'Tides', 'Almanac 5 Manual'],
    [`${title('Ferry - Then And Now')}<h1>Ferry – Then and Now</h1>`, 'Ferry – Then and Now', undefined],
    [
      `${title('Salt | Notes from a cold shore')}<h1><a href="/">Notes from a cold shore</a></h1><h2>Salt</h2>`,
      'Salt',
      'Notes from a cold shore',
    ],
    [
      `${title('OS | Almanac v18 Documentation')}<header><h1>Almanac v18 documentation</h1></header><h2>OS<a href="#os">#</a></h2>`,
      'OS',
      'Almanac v18 Documentation',
    ],
    [
      `${title('Cold Shore')}${meta('og:site_name', 'Cold Shore')}<h1>Cold Shore</h1><h2>On salt</h2>`,
      'On salt',
      'Cold Shore',
    ],
    [`${title('Untitled Document')}<h1>On salt</h1>`, 'On salt', undefined],
    [
      `${title('Ferry times 2031: all you need')}<main><h1>Back across the water</h1></main>`,
      'Back across the water',
      undefined,
    ],
    [
      `${title('Verkehr: Die Fähre fährt')}<h1><span>Verkehr</span><span>Die Fähre fährt</span></h1>`,
      'Verkehr: Die Fähre fährt',
      undefined,
    ],
    [
      `${title('Salt')}<aside><h1>Most read</h1></aside><h1>Salt<span class="sr-only"> (article)</span></h1>`,
      'Salt',
      undefined,
    ],
    [
      `${title('A tool I like - Cold Shore')}<article><h1><a href="https://tool.example/">A tool I like</a></h1></article>`,
      'A tool I like',
      'Cold Shore',
    ],
    [
      title('Tides J. 4(2)') +
        meta('citation_title', 'Drift: a model') +
        meta('citation_journal_title', 'Tides'),
      'Drift: a model',
      'Tides',
    ],
    [meta('og:title', 'Salt &amp;amp; ice'), 'Salt & ice', undefined],
    [title('Gazette'), undefined, 'Gazette'],
  ])('%s', (html, name, publication) => {
    const context = about(html);
    expect([context.name, context.publication]).toEqual([name, publication]);
  });

  test('a front page goes by the site’s name, and has none of its posts’ bylines', () => {
    const html = `${title('Gazette')}<div><h2>Ferry</h2>${signed}</div>`;
    expect(about(html, 'https://gazette.example/')).toEqual({
      type: 'entry',
      url: 'https://gazette.example/',
      name: 'Gazette',
    });
  });
});

describe('the author', () => {
  test.each([
    ['<p class="byline">By Edda Rook | 6 May 2031</p>', 'Edda Rook'],
    [
      '<div class="Byline_root__x1"><span>By</span><a href="/p/1">Edda Rook</a><span>Senior Writer</span></div>',
      'Edda Rook',
    ],
    ['<div class="byline">By Edda Rook, Harbour Correspondent</div>', 'Edda Rook'],
    [
      '<div class="byline">By <a href="/a">Edda Rook</a> and <a href="/b">Noor van Aldane</a></div>',
      'Edda Rook, Noor van Aldane',
    ],
    [
      '<ul><li class="author">Edda Rook<sup>1</sup></li><li class="author">Noor Aldane</li></ul>',
      'Edda Rook, Noor Aldane',
    ],
    [
      '<div class="post-author"><a href="/f">Follow</a><b class="author-name">Edda Rook</b></div>',
      'Edda Rook',
    ],
    ['<span class="byline"><time>May 6, 2031</time> by <a href="/e">edda</a></span>', 'edda'],
    ['<div><a href="/author/edda/">Edda Rook</a></div>', 'Edda Rook'],
    ['<p>By Edda Rook May 6, 2031</p>', 'Edda Rook'],
    ['<p>Posted on May 6, 2031 by Edda Rook in Travel</p>', 'Edda Rook'],
    ['<div class="byline"><b>Opinion</b> <span class="author">Edda Rook</span></div>', 'Edda Rook'],
    ['<div><a href="/@edda?from=post">Edda Rook</a></div>', 'Edda Rook'],
    ['<div><a href="/people/edda-rook">Edda Rook</a></div>', 'Edda Rook'],
    ['<div><img class="avatar" alt="Edda Rook"><b>Edda Rook</b></div>', 'Edda Rook'],
    ['<address>Edda Rook</address>', 'Edda Rook'],
    ['<div>May 6, 2031 · 3 min · Edda Rook</div>', 'Edda Rook'],
    ['<div>Reviewed by Osric Vane — Written by Edda Rook on May 6, 2031</div>', 'Edda Rook'],
    ['<div class="author-box"><h3>About the author</h3><h4>Edda Rook</h4></div>', 'Edda Rook'],
    ['<span property="dc:creator">Edda Rook</span>', 'Edda Rook'],
    ['<link rel="author" title="Edda Rook" href="/about">', 'Edda Rook'],
    ['<script type="application/ld+json">{"@type":"Article","author":"Edda Rook",}</script>', 'Edda Rook'],
    ['<p>Von Jörg Müller, Kiel</p>', 'Jörg Müller'],
    ['<p>Par Élise d’Arras le 6 mai 2031</p>', 'Élise d’Arras'],
    ['<div>2031年5月6日 作者：林海 来源：海港网</div>', '林海'],
    ['<dl><dt>Author:</dt><dd>Edda Rook &lt;edda@mill.example&gt;</dd></dl>', 'Edda Rook'],
    ['<aside><a rel="author" href="/e">Edda Rook</a></aside>', 'Edda Rook'],
    [
      meta('citation_author', 'Rook, Edda') + meta('citation_author', 'Aldane Ruiz, Noor J.'),
      'Edda Rook, Noor J. Aldane Ruiz',
    ],
    [meta('DC.Creator', 'Rook, Edda'), 'Edda Rook'],
    [meta('author', 'Edda Rook, HBC'), 'Edda Rook'],
    [meta('author', 'Osric Vane') + '<p class="byline">Edda Rook</p>', 'Edda Rook'],
    [meta('article:author', 'https://social.example/edda') + meta('author', 'Edda Rook'), 'Edda Rook'],
    [meta('og:site_name', 'Edda Rook') + meta('author', 'Edda Rook'), 'Edda Rook'],
    [jsonLd({ '@type': 'NewsArticle', author: { '@type': 'Organization', name: 'Coastwire' } }), 'Coastwire'],
    [
      jsonLd([
        { '@type': 'Article', headline: 'Another story', url: '/other', author: 'Osric Vane' },
        { '@type': 'Article', headline: 'Ferry', mainEntityOfPage: { '@id': url }, author: 'By Edda Rook' },
      ]),
      'Edda Rook',
    ],
    [
      '<script type="application/ld+json">//<![CDATA[\n{"@type":"Article","author":"Edda\nRook"};\n//]]></script>',
      'Edda Rook',
    ],
  ])('%s', (head, name) => expect(about(post(head)).author?.name).toBe(name));

  test.each([
    meta('article:author', 'https://social.example/edda'),
    meta('author', 'gazette.example'),
    meta('author', 'admin'),
    meta('author', 'Gazette Team'),
    meta('og:site_name', 'Cold Shore') + meta('fb:app_id', '1') + meta('author', 'Cold Shore'),
    jsonLd({ '@type': 'Article', author: { '@type': 'Organization', name: 'The Gazette' } }),
    '<p>Port Ellen, May 6, 2031</p>',
    '<p>Press Release | May 6, 2031</p>',
    '<p>May 6, 2031 · <a href="/boats">Small Boats</a></p>',
    '<p>May 6, 2031 · <span class="post-category">Small Boats</span></p>',
    '<p>We asked <a href="/people/osric">Osric Vane</a> what he thought of the crossing.</p>',
    '<p>By Monday the pier was gone.</p>',
    '<p>Copyright © 2031 by Harbour Works</p>',
    '<p>By default, tickets are sold aboard.</p>',
    '<figure><figcaption>By <span class="author">Osric Vane</span></figcaption></figure>',
    '<blockquote>Sail on. <span class="author">Osric Vane</span></blockquote>',
    '<a rel="author" href="/about">About the author</a>',
  ])('is not in %s', (head) => expect(about(post(head)).author).toBeUndefined());

  test('may sign at the end', () => {
    expect(about(post('', `<footer>${signed}</footer>`))).toMatchObject({
      author: { name: 'Osric Vane' },
      published: '2020-01-02',
    });
  });

  test.each([
    `<section id="comments">${signed}</section>`,
    `<div class="relatedPosts">${signed}</div>`,
    `<div><h3><a href="/other">The bridge reopens after a long winter</a></h3>${signed}</div>`,
    `<div class="h-entry"><a class="u-url" href="/other">Bridge</a>${signed}</div>`,
    `<div class="sidebar"><h3>Latest</h3>${signed}</div>`,
    `<div itemscope itemtype="https://schema.org/Article"><a itemprop="url" href="/other"></a><article><h3 itemprop="headline">Bridge</h3><i itemprop="author">Osric Vane</i></article></div>`,
    jsonLd({
      '@type': 'Article',
      headline: 'Bridge',
      url: '/other',
      author: 'Osric Vane',
      datePublished: '2020-01-02',
    }),
    jsonLd({ '@type': 'Review', name: 'Five stars', author: 'Osric Vane', datePublished: '2020-01-02' }),
  ])('and the date are not those of %s', (foot) => {
    const { author, published } = about(post('', foot));
    expect([author, published]).toEqual([undefined, undefined]);
  });
});

describe('the date', () => {
  test.each([
    [meta('article:published_time', '2031-05-06T10:00:00+02:00'), '2031-05-06T10:00:00+02:00'],
    [meta('citation_publication_date', '2031/5/6'), '2031-05-06'],
    [meta('citation_date', '2031'), '2031'],
    [meta('dcterms.issued', '20310506'), '2031-05-06'],
    [meta('pubdate', 'Tue, 06 May 2031 10:00:00 GMT'), '2031-05-06'],
    [jsonLd({ '@type': 'Article', datePublished: '0001-01-01T00:00:00Z' }), undefined],
    [
      jsonLd({ '@graph': [{ '@type': 'Article' }, { '@type': 'WebPage', datePublished: '2031-05-06' }] }),
      '2031-05-06',
    ],
    [
      '<p>Updated <time datetime="2031-06-01">1 June</time>, published <time datetime="2031-05-06">6 May</time></p>',
      '2031-05-06',
    ],
    ['<span class="age" title="2031-05-06T10:00:00">3 hours ago</span>', '2031-05-06T10:00:00'],
    ['<div>Updated June 1, 2031 / Published May 6, 2031</div>', '2031-05-06'],
    ['<span property="dc:date" content="2031-05-06">Tuesday</span>', '2031-05-06'],
    ['<p>Sept. 6th, 2031 · 4 min read</p>', '2031-09-06'],
    ['<div>6. März 2031, 10:00 Uhr</div>', '2031-03-06'],
    ['<div>Publié le 1er août 2031</div>', '2031-08-01'],
    ['<div>6 de mayo de 2031</div>', '2031-05-06'],
    ['<div>6 мая 2031 г.</div>', '2031-05-06'],
    ['<div>2031년 5월 6일</div>', '2031-05-06'],
    ['<div>06.05.2031</div>', '2031-05-06'],
    ['<html lang="en-US"><div>5/6/2031</div>', '2031-05-06'],
    ['<html lang="en-GB"><div>6/5/2031</div>', '2031-05-06'],
    ['<html lang="en"><div>6/5/2031</div>', undefined],
    ['<div>31 February 2031</div>', undefined],
    ['<div>Joined 6 May 2031</div>', undefined],
    ['<dl><dt>Updated<dd>1 June 2031<dt>Published<dd>6 May 2031</dl>', '2031-05-06'],
    ['<p>The pier was opened on 6 May 1931 by the mayor, in the rain.</p>', undefined],
    ['<p>Changes in version 3 (2031-05-06):</p>', undefined],
  ])('%s', (head, date) => expect(about(post(head)).published).toBe(date));

  test('is in the address, and is not the day in the masthead', () => {
    const html = `<header><time datetime="2031-12-24">Today</time></header>${post('')}`;
    expect(about(html).published).toBeUndefined();
    expect(about(html, 'https://gazette.example/2031/05/06/ferry').published).toBe('2031-05-06');
  });
});

describe('the excerpt', () => {
  test.each([
    '<p>By Edda Rook, who has covered the harbour for years.</p>',
    '<div role="note">For the song of the same name, see its own page.</div>',
    '<figure><p>The pier as it stood before the storm of last winter.</p></figure>',
    '<div class="cookie-bar"><p>We value your privacy, and so do our 900 partners.</p></div>',
    '<p><a href="/a">Read our earlier story about the storm and the pier.</a></p>',
    '<p>We and our partners store and access information on your device.</p>',
    '<p>This post has affiliate links, which pay for the site.</p>',
    meta('description', 'The ferry is back'),
    meta('description', 'Independent journalism, opinion and puzzles, delivered weekly.'),
  ])('passes over %s', (head) => expect(about(post(head)).summary).toBe(lead));

  test('is the description when that is about the post', () => {
    const html = post(
      meta('og:description', '&lt;p&gt;Passengers queued for the &lt;b&gt;ferry&lt;/b&gt;.&lt;/p&gt;'),
    );
    expect(about(html).summary).toBe('Passengers queued for the ferry.');
  });

  test.each([
    [`<table><tr><td><font>May 2031<br><br>${lead}<br><br>More.</font></table>`, lead],
    [`<h1>Ferry</h1><div class="content-sidebar-wrap"><div class="widget">${text}</div></div>`, lead],
    ['<h1>渡轮</h1><p>分享</p><p>渡轮在周一恢复了运营。</p>', '渡轮在周一恢复了运营。'],
    [
      '<h1>Sand</h1><p>A beach has 10<sup>12</sup> grains.<sup><a href="#n">[1]</a></sup></p>',
      'A beach has 10¹² grains.',
    ],
  ])('is found in %s', (html, summary) => expect(about(html).summary).toBe(summary));
});

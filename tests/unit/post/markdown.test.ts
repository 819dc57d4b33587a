import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { htmlToText } from '@/lib/post/html-text';
import { escapeMarkdown, linkDestination } from '@/lib/post/escape';
import { hasFormatting, renderMarkdown } from '@/lib/post/markdown';

const player = '<iframe src="https://video.example/1" allowfullscreen></iframe>';

test.each([
  ['One\n\nTwo', '<p>One</p>\n<p>Two</p>'],
  ['2 * 3 * 4 & a_b_c', '<p>2 * 3 * 4 &amp; a_b_c</p>'],
  ['https://a.example/x_y_z', '<p><a href="https://a.example/x_y_z">https://a.example/x_y_z</a></p>'],
  ['~~old~~', '<p><del>old</del></p>'],
  ['<abbr title="x">y</abbr>', '<p><abbr title="x">y</abbr></p>'],
  ['![A](attachment:a)', '<p><img src="attachment:a" alt="A" /></p>'],
  [player, player],
  ['`<iframe>` and <b>', '<p><code>&lt;iframe&gt;</code> and &lt;b&gt;</p>'],
  ['A <script> tag', '<p>A &lt;script&gt; tag</p>'],
  ['I <3 *rain* <insert sigh here>', '<p>I &lt;3 <em>rain</em> &lt;insert sigh here&gt;</p>'],
  ['<small sigh>\n*a*', '<p>&lt;small sigh&gt;\n<em>a</em></p>'],
  ['<rant>Vec<String></rant>', '<p>&lt;rant&gt;Vec&lt;String&gt;&lt;/rant&gt;</p>'],
  ['<?php <link to it> ⸂', '<p>&lt;?php &lt;link to it&gt; ⸂</p>'],
  ['a<br>b <kbd>c</kbd> <img src=d>', '<p>a<br>b <kbd>c</kbd> <img src=d></p>'],
  ['<i wonder> <i>a</i>', '<p>&lt;i wonder&gt; <i>a</i></p>'],
  ['<details open>a</details>', '<details open>a</details>'],
  ['<ul><li>a<li>b</ul>', '<ul><li>a<li>b</ul>'],
  ['[a](<b c>)', '<p><a href="b%20c">a</a></p>'],
  ['**注意：**明天关门。', '<p><strong>注意：</strong>明天关门。</p>'],
])('%j renders as %j', (markdown, html) => expect(renderMarkdown(markdown)).toBe(html));

test.each([
  ['请看https://a.example/x。然后', 'https://a.example/x'],
  ['请看https://a.example/x了解详情', 'https://a.example/x'],
  ['https://a.example了解详情', 'https://a.example'],
  ['请看www.a.example，好', 'www.a.example'],
  ['https://a.example/pageを見て', 'https://a.example/page'],
  ['（https://a.example/）です', 'https://a.example/'],
  ['**https://a.example/x**です。', 'https://a.example/x'],
  ['詳しくはhttps://a.example/wiki/日本、です', 'https://a.example/wiki/日本'],
  ['See https://a.example/wiki/JR東日本 now', 'https://a.example/wiki/JR東日本'],
  ['https://例え.example/a', 'https://例え.example/a'],
  ['https://a.example/x<sigh>', 'https://a.example/x'],
])('the link in %j is %j', (markdown, link) =>
  expect(/>([^<>]*)<\/a>/.exec(renderMarkdown(markdown))?.[1]).toBe(link),
);

test.each([
  '<b>a</b>',
  '&copy;',
  '*a*',
  '`a`',
  '# a',
  '- a',
  '1. a',
  '> a',
  '[a](/b)',
  '![a](/b)',
  'a  \nb',
  '\\*a',
  '<https://a.example>',
  '|a|\n|-|',
])('%j has formatting', (markdown) => expect(hasFormatting(markdown)).toBe(true));

test.each([
  'a\nb\n\nc',
  '2 * 3 * 4',
  'snake_case_name',
  '#hashtag',
  'https://a.example/x_y_z',
  'a <b> tag',
  '[sic]',
  'I <3 you',
])('%j has none', (markdown) => expect(hasFormatting(markdown)).toBe(false));

test('escaped text renders as it reads', async () => {
  const pieces = [
    ...'*_`[]()<>#+-=|~!\\&.:'.split(''),
    ' ',
    '\n',
    'a',
    'é',
    '1',
    '&amp;',
    '&#35;',
    '1. ',
    '---',
    '<b>',
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) =>
    parts
      .join('')
      .replace(/ *\n */g, '\n')
      .trim(),
  );
  await fc.assert(
    fc.property(texts, (text) => {
      const html = renderMarkdown(escapeMarkdown(text));
      expect(html).not.toMatch(/<(?!\/?p>)/);
      expect(htmlToText(html)).toBe(text.replace(/\s+/g, ' '));
    }),
    { seed: 652, numRuns: 500, examples: [['a | b\n:- | -'], ['a\n:-:'], ['a\n==='], ['1)\n2)']] },
  );
});

test('ordinary prose needs no escapes', () => {
  const prose = "It's 3.5 km - a well-known snake_case, R&D (really) #1!";
  expect(escapeMarkdown(prose)).toBe(prose);
});

test.each(['a_(b', 'a)b', 'a b', '<a>', '?a\\'])('a link to …/%s stays one link', (path) => {
  const html = renderMarkdown(`[x](${linkDestination(`https://a.example/${path}`)})`);
  expect(decodeURIComponent(html)).toBe(`<p><a href="https://a.example/${path}">x</a></p>`);
});

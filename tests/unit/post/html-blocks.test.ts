import { expect, test } from 'vitest';
import { tidyBlocks } from '@/lib/post/html-blocks';

test('tidy HTML is cut at its top-level elements', () => {
  const blocks = [
    '<h1>A</h1>',
    '<ul>\n<li>b<br />\n<a href="x">&lt;c&gt;</a></li>\n</ul>',
    '<hr />',
    '<p>d</p>',
  ];
  expect(tidyBlocks(`${blocks.join('\n')}\n`)).toEqual(blocks);
  expect(tidyBlocks('')).toEqual([]);
});

test.each([
  'a <b>b</b>',
  '<b>a</b> b',
  '<div><p>a</p>',
  '<p><b>a</p></b>',
  '<p>a < b</p>',
  '<!-- <p> -->',
  '</p>',
])('%s is left to a parser', (html) => expect(tidyBlocks(html)).toBeUndefined());

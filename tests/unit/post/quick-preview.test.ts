// @vitest-environment jsdom
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { renderMarkdown } from '@/lib/post/markdown';
import { quickPreview } from '@/lib/post/quick-preview';

/** As a browser reads it, so that two spellings of one character are equal. */
function parsed(html: string) {
  const holder = document.createElement('div');
  holder.innerHTML = html;
  return holder.innerHTML.replace(/(<\/?)s>/g, '$1del>');
}

test.each([
  'One\n\nTwo',
  '**Bold**, *italic*, _this_ and `a * b`',
  'A [link](https://a.example/x_y_z).',
  'See https://a.example/x_y_z.',
  '2 * 3 * 4',
  'snake_case_name & "quotes"',
])('%j is previewed as it is published', (text) =>
  expect(parsed(quickPreview(text)!)).toBe(parsed(renderMarkdown(text))),
);

test.each([
  '# Title',
  '- item',
  '> quote',
  '```\ncode\n```',
  '<b>raw</b>',
  'a \\* b',
  '[sic]',
  '*half',
  'a'.repeat(2001),
])('case %# is left to the full renderer', (text) => expect(quickPreview(text)).toBeUndefined());

test('whatever it agrees to preview looks as it will be published', async () => {
  const words = fc.constantFrom(
    ...'word é 5*3 * _ a_b_c **b** *i* _i_ __b__ ***x*** `c` `a_b` ~~s~~ ~5 & "q" (x) f*** *sigh _x __init__.py ** ``'.split(
      ' ',
    ),
    '[l](https://a.example/)',
    '[l](https://a.example/A_(b))',
    '[l](https://a.example/ "t")',
    '[**l**](https://a.example/)',
    'https://a.example/x_y_z?a=1&b=2',
    'https://a.example/A_(b)',
    '(https://a.example/)',
    '**https://a.example/**',
    'www.a.example',
    'jo@a.example',
  );
  const texts = fc
    .array(fc.tuple(words, fc.constantFrom(' ', ' ', ' ', ', ', '\n', '\n\n', '  \n')), {
      minLength: 1,
      maxLength: 5,
    })
    .map((pairs) => pairs.flat().join('').trim());
  let previewed = 0;
  await fc.assert(
    fc.property(texts, (text) => {
      const html = quickPreview(text);
      if (html === undefined) return;
      previewed++;
      expect(parsed(html)).toBe(parsed(renderMarkdown(text)));
    }),
    { seed: 19, numRuns: 800 },
  );
  expect(previewed).toBeGreaterThan(100);
});

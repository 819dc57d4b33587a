import { expect, test } from 'vitest';
import { blockStarts } from '@/lib/post/block-starts';
import { isLiteralAt, placeMarkdown } from '@/lib/post/pasting';

const literalAt = (marked: string) => isLiteralAt(marked.replace('‸', ''), marked.indexOf('‸'));

test.each([
  '```\n‸\n```',
  'a\n\n~~~js\nb\n\n‸',
  '- a\n\n  ```\n  b\n\n  ‸\n  ```',
  'a\n\n    ‸',
  'a `b‸` c',
  'a `‸` c',
  'a `‸',
  '[a](‸)',
  '[a](‸',
  '<pre>\n‸\n</pre>',
])('%j is literal', (text) => expect(literalAt(text)).toBe(true));

test.each([
  '‸',
  'a `b` ‸',
  '`b`‸',
  '‸`b`',
  '```\na\n```\n‸',
  'a \\` ‸',
  '- a\n    - ‸',
  '[a](b) ‸',
  '[‸](b)',
  'a <b>‸</b>',
])('%j is prose', (text) => expect(literalAt(text)).toBe(false));

test.each([
  ['a ‸ c', '**b**', 'a **b** c'],
  ['a ‸', '## Title', 'a Title'],
  ['‸', '## Title', '## Title'],
  ['a‸b', '- one\n- two', 'a\n\n- one\n- two\n\nb'],
  ['a\n‸\nb', '| x |\n| --- |', 'a\n\n| x |\n| --- |\n\nb'],
  ['a ‸ b', 'one\n\ntwo', 'a one\n\ntwo b'],
  ['> ‸', 'one\n\n- two', '> one\n>\n> - two'],
  ['1. ‸', 'one\n\ntwo', '1. one\n\n   two'],
  ['- a\n- ‸', '- one\n- two', '- a\n- one\n- two'],
])('at %j, %j fits in', (marked, markdown, expected) => {
  const [before, after] = marked.split('‸') as [string, string];
  const { text } = placeMarkdown(markdown, before + after, before.length, before.length);
  expect(before + text + after).toBe(expected);
});

test('finds the line where each block of the preview is written', () => {
  const lines = [
    '## Same words',
    '[Same](https://a.example/b) **words** here',
    '![](a.png)',
    'Same words',
    '- 潮が\n- 満ちる',
  ];
  const markdown = lines.join('\n\n');
  const starts = blockStarts(markdown, [
    'Same words',
    'Same words here',
    '',
    'Same words',
    'Not there',
    '\n潮が\n満ちる',
  ]);
  const at = (line: string) => markdown.lastIndexOf(line);
  expect(starts).toEqual([0, at(lines[1]!), undefined, at(lines[3]!), undefined, at(lines[4]!)]);
});

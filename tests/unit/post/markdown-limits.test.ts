import { execFileSync } from 'node:child_process';
import * as fc from 'fast-check';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { expect, test } from 'vitest';
import { hasFormatting, renderMarkdown } from '@/lib/post/markdown';
import { isBareText, isTooDense } from '@/lib/post/markdown-limits';

const withGfm = (text: string) => micromark(text, { extensions: [gfm()], htmlExtensions: [gfmHtml()] });
const texts = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }).map((all) => all.join(''));

test('blocks render as they do in a micromark whose edits are left alone', async () => {
  const pieces = ['- ', '> ', '1. ', '  ', 'a', 'b  ', '\n', '\n', '\n\n', '===', '|a|\n|-|\n', '```'];
  const samples = await fc.sample(texts(...pieces), { seed: 1, numRuns: 400 });
  const script = `
    import { readFileSync } from 'node:fs';
    import { micromark } from 'micromark';
    import { gfm, gfmHtml } from 'micromark-extension-gfm';
    const render = (text) => micromark(text, { extensions: [gfm()], htmlExtensions: [gfmHtml()] });
    console.log(JSON.stringify(JSON.parse(readFileSync(0, 'utf8')).map(render)));`;
  const expected = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    input: JSON.stringify(samples),
  });
  expect(samples.map(withGfm)).toEqual(JSON.parse(expected.toString()));
});

test('bare text has nothing in it but paragraphs', async () => {
  const punctuation = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index));
  const samples = await fc.sample(
    fc.tuple(
      texts('a', ' ', '\n', '1'),
      fc.constantFrom(...punctuation, '\t', '    ', 'WWW.a.b'),
      texts('a', ' ', '\n'),
    ),
    { seed: 1, numRuns: 3000 },
  );
  const bare = samples.map((parts) => parts.join('')).filter(isBareText);
  expect(bare.length).toBeGreaterThan(300);
  for (const text of bare) {
    expect(withGfm(text).replaceAll(/<\/?p>/g, ''), text).not.toContain('<');
    expect(renderMarkdown(text), text).toBe(withGfm(text).trim());
  }
});

test('formatting is found at either end of a long text', () => {
  const prose = 'Some words, 2 * 3.\n\n'.repeat(400);
  expect([`*a*\n\n${prose}`, `${prose}*a*`, prose].map(hasFormatting)).toEqual([true, true, false]);
});

test.each([
  ['one paragraph of links', '[a](b) '.repeat(4000)],
  ['one quoted paragraph', '> a line\n'.repeat(4000)],
  ['brackets', '['.repeat(20_000)],
  ['nested quotes', `${'> '.repeat(101)}a`],
  ['nested lists', `${'1. - '.repeat(51)}a`],
  ['a paragraph after code', `\`\`\`\na\n\`\`\`\n${'*a* '.repeat(4000)}`],
])('too dense: %s', (_, text) => expect(isTooDense(text)).toBe(true));

test.each([
  ['one plain paragraph', 'word '.repeat(100_000)],
  ['a long list', '- an *item*\n  1. nested\n'.repeat(20_000)],
  ['a long table', `|a|b|\n|-|-|\n${'| c | d |\n'.repeat(20_000)}`],
  ['quoted paragraphs', '> a *line*\n>\n'.repeat(20_000)],
  ['paragraphs from Windows', 'a *line*\r\n\r\n'.repeat(20_000)],
  ['code', `\`\`\`json\n${'[1, 2], '.repeat(20_000)}\n\`\`\``],
  ['a picture in its address', `![a](data:image/png;base64,${'Ab+/'.repeat(100_000)})`],
])('not too dense: %s', (_, text) => expect(isTooDense(text)).toBe(false));

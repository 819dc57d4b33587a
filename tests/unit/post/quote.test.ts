import { expect, test } from 'vitest';
import { renderMarkdown } from '@/lib/post/markdown';
import { blankPost, type Post } from '@/lib/post/post';
import { sourceText } from '@/lib/post/source-text';
import { completeQuote } from '@/lib/post/quote';
import stored from '../../fixtures/storage-format-1-quote.json';

const url = 'https://other.example/post';
const cited = `>\n> — [Title](${url})`;

test.each([
  ['plain text is the passage', 'One\n\nTwo', `> One\n>\n> Two\n${cited}`],
  ['a comment stays outside', 'Look:\n\n> One\n\nI agree', `Look:\n\n> One\n${cited}\n\nI agree`],
  ['also one on the very next line', '> One\nI agree', `> One\n${cited}\n\nI agree`],
  ['a link to a page nearby is no citation', `> [One](${url}-2)`, `> [One](${url}-2)\n${cited}`],
  ['a link to the page is one', `> One\n\n[Source](${url}#top)`, `> One\n\n[Source](${url}#top)`],
  ['dollar signs are only text', "$& $' $1", `> $& $' $1\n${cited}`],
])('in a typed quote, %s', (_, content, expected) => {
  expect(completeQuote(content, 'Title', url)).toBe(expected);
  expect(completeQuote(expected, 'Title', url)).toBe(expected);
});

test('a title and a URL cannot break the citation', () =>
  expect(renderMarkdown(completeQuote('One', ' [a]\n*b* <c> ', `${url}_(x`))).toBe(
    `<blockquote>\n<p>One</p>\n<p>— <a href="${url}_%28x">[a] *b* &lt;c&gt;</a></p>\n</blockquote>`,
  ));

test('a page with no title is cited by its address', () =>
  expect(completeQuote('One', '', `${url}#:~:text=One`)).toContain(
    `[other.example/post](${url}#:~:text=One)`,
  ));

const ebb = { markdown: 'The water falls for six hours, and the boats lie over.', directive: 'text=falls' };
const flow = { markdown: '潮が満ちてきた。船はゆっくりと起き上がる。', directive: 'text=flow' };
const to = (directive: string) => `>\n> — [Title](${url}#:~:text=${directive})`;
const quote = (fields: Partial<Post>) =>
  blankPost({
    type: 'quote',
    url,
    context: { type: 'entry', url, name: 'Title' },
    passages: [ebb, flow],
    ...fields,
  });

test.each([
  [
    'each has its own link, in any order',
    `> ${flow.markdown}\n\nOne\n\n> ${ebb.markdown}\nTwo`,
    `> ${flow.markdown}\n${to('flow')}\n\nOne\n\n> ${ebb.markdown}\n${to('falls')}\n\nTwo`,
  ],
  [
    'a shortened one is known again',
    '> The water falls […] and the **boats** lie over.\n\n> 潮が満ちてきた。',
    `> The water falls […] and the **boats** lie over.\n${to('falls')}\n\n> 潮が満ちてきた。\n${to('flow')}`,
  ],
  [
    'words from elsewhere are not credited to the page',
    `> Time and tide wait for nobody.\n\n> ${ebb.markdown}`,
    `> Time and tide wait for nobody.\n\n> ${ebb.markdown}\n${to('falls')}`,
  ],
  [
    'one that is cited by hand stays so',
    `> ${ebb.markdown}\n> — [Mine](/a)`,
    `> ${ebb.markdown}\n> — [Mine](/a)`,
  ],
  ['when none is left, the page is cited', '> Other words', `> Other words\n${cited}`],
])('of captured passages, %s', (_, content, expected) => {
  expect(sourceText(quote({ content }))).toBe(expected);
  expect(sourceText(quote({ content: expected }))).toBe(expected);
});

test('a passage that ends in a citation of its own gets the page’s too', () => {
  const markdown = 'Sail on.\n\n— [A poet](https://poet.example/)';
  const content = '> Sail on.\n>\n> — [A poet](https://poet.example/)';
  expect(sourceText(quote({ content, passages: [{ markdown }] }))).toBe(`${content}\n${cited}`);
});

test.each([
  [{ author: { type: 'card', name: 'Pilot' }, publication: 'Notes' }, 'Pilot'],
  [{ publication: 'Notes' }, 'Notes'],
  [{}, 'other.example'],
] as const)('a note is cited by its author or site, never by its text (%#)', (fields, name) => {
  const context = { type: 'entry', url, summary: ebb.markdown, ...fields } as const;
  expect(sourceText(quote({ content: `> ${ebb.markdown}`, context }))).toContain(`\n> — [${name}](`);
});

test('quotes from version 1.0 go out as they would have', () => {
  const context = { type: 'entry', url, author: { type: 'card', name: 'Pilot' } } as const;
  const old = (content: string) => sourceText(quote({ content, context, passages: undefined }));
  const captured = `> Words\n>\n> — [Words](${url}#:~:text=Words)\n\nMine\n\n> More`;
  expect(old(captured)).toBe(captured);
  expect(old('Words')).toBe(`> Words\n>\n> — [other.example/post](${url})`);
});

test('a stored quote still links its passage', () =>
  expect(sourceText(Object.values(stored)[0]!.post as Post)).toBe(
    '> The water rises.\n>\n> — [Tides](https://harbour.example/tides#:~:text=The%20water%20rises.)\n\nSo true.',
  ));

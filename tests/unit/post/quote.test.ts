import { expect, test } from 'vitest';
import { renderMarkdown } from '@/lib/post/markdown';
import { completeQuote, quoteWithCitation } from '@/lib/post/quote';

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
  expect(renderMarkdown(quoteWithCitation('One', ' [a]\n*b* <c> ', `${url}_(x`))).toBe(
    `<blockquote>\n<p>One</p>\n<p>— <a href="${url}_%28x">[a] *b* &lt;c&gt;</a></p>\n</blockquote>`,
  ));

test('a page with no title is cited by its address', () =>
  expect(quoteWithCitation('One', '', `${url}#:~:text=One`)).toContain(
    `[other.example/post](${url}#:~:text=One)`,
  ));

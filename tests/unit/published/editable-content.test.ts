// @vitest-environment jsdom
import { describe, expect, test } from 'vitest';
import { renderMarkdown } from '@/lib/post/markdown';
import type { Properties } from '@/lib/post/mf2';
import { blankPost, type Post } from '@/lib/post/post';
import { editableContent } from '@/lib/foreground/editing/editable-content';
import { isSameHtml } from '@/lib/foreground/editing/same-html';
import { editDraft } from '@/lib/foreground/editing/start-edit';

describe('the form that content is edited in', () => {
  test.each([
    [
      '<p>Hello <a href="https://example.com/">you</a></p>\n<p>Bye</p>',
      'Hello [you](https://example.com/)\n\nBye',
    ],
    ['<h2>Part</h2><ul><li>One</li><li><strong>Two</strong></li></ul>', '## Part\n\n- One\n- **Two**'],
    ['Bare <em>text</em>', 'Bare *text*'],
    ['<pre><code>a\n  b\n</code></pre>', '```\na\n  b\n```'],
  ])('%j becomes Markdown, and goes back as HTML', (html, content) => {
    expect(editableContent({ html }, undefined, 'text')).toEqual({ content, contentFormat: 'rendered' });
  });

  test.each([
    '<p><a class="h-card" href="https://example.com/">A friend</a></p>',
    '<p lang="fr">Bonjour</p>',
    '<!-- wp:paragraph --><p>Hi</p><!-- /wp:paragraph -->',
    '<figure><img src="/a.jpg" alt=""><figcaption>Hi</figcaption></figure>',
    '<p>See</p><iframe src="https://example.com/"></iframe>',
    '<p>H<sub>2</sub>O</p>',
    '<style>p { color: red }</style><p>Hi</p>',
    '<p><img src="https://example.com/a.jpg" alt="A" width="20"></p>',
  ])('%j stays HTML', (html) => {
    expect(editableContent({ html, value: 'Hi' }, undefined, 'text')).toMatchObject({
      content: html,
      isHtml: true,
    });
  });

  test('Markdown that Pinion sent comes back as it was typed', () => {
    const content = 'Title\n=====\n\n__bold__ and [a link][1]\n\n[1]: https://example.com/';
    const known = { post: blankPost({ content }), contentFormat: 'html' as const };
    const html = renderMarkdown(content);
    for (const value of [{ html }, html]) {
      expect(editableContent(value, known, 'text')).toEqual({ content, contentFormat: 'html' });
    }
    expect(editableContent({ html: '<p>Changed elsewhere</p>' }, known, 'text').content).toBe(
      'Changed elsewhere',
    );
  });

  test('the Markdown that a site keeps beside its HTML is used', () => {
    const value = { html: '<p>It’s <em>so</em>…</p>', value: "It's _so_..." };
    expect(editableContent(value, undefined, 'text')).toEqual({
      content: value.value,
      contentFormat: 'text',
    });
    expect(editableContent({ html: '<p>x</p>', markdown: 'x' }, undefined, 'text').contentFormat).toBe(
      'both',
    );
  });

  test('words beside the HTML are not mistaken for its source', () => {
    const value = { html: '<p>One</p>\n<p>Two</p>', value: 'One\n\nTwo' };
    expect(editableContent(value, undefined, 'text').contentFormat).toBe('rendered');
  });

  test('plain text that looks like Markdown is not rendered on its way back', () => {
    expect(editableContent('*sigh*', undefined, 'html')).toEqual({
      content: '*sigh*',
      contentFormat: 'text',
    });
    expect(editableContent('sigh', undefined, 'html').contentFormat).toBe('html');
  });
});

test('white space counts between words and in code, and nowhere else', () => {
  expect(isSameHtml('<p>a  b</p>\n<p>c</p>', '<p> a\nb </p><p>c</p>')).toBe(true);
  expect(isSameHtml('<p><i>a</i> <i>b</i></p>', '<p><i>a</i><i>b</i></p>')).toBe(false);
  expect(isSameHtml('<pre> a</pre>', '<pre>  a</pre>')).toBe(false);
  expect(isSameHtml('<p>a&nbsp;b</p>', '<p>a b</p>')).toBe(false);
});

describe('the draft of an edit', () => {
  const address = { accountId: 'https://example.com/', url: 'https://example.com/1' };
  const open = (type: string[], properties: Properties, post?: Post) =>
    editDraft(address, { source: { type, properties }, known: post && { post } }, 'text', 0);
  const photo = ['https://example.com/a.jpg'];

  test.each<[string, string[], Properties, boolean]>([
    ['a post from the WordPress editor', [], { name: ['Title'] }, true],
    ['an article without its text', ['h-entry'], { name: ['Title'] }, true],
    ['a photo from a site that gives no type', [], { photo }, true],
    ['a photo without a caption', ['h-entry'], { photo }, false],
    ['a note from a site that gives no type', [], { content: ['Hi'] }, false],
  ])('content withheld from %s', (_name, type, properties, expected) => {
    expect(open(type, properties).editing?.isContentWithheld).toBe(expected);
  });

  test('Pinion’s record settles whether there is content, and knows a quote from a reply', () => {
    expect(open([], { photo }, blankPost({ type: 'photo' })).editing?.isContentWithheld).toBe(false);
    expect(open(['h-entry'], { photo }, blankPost({ content: 'Caption' })).editing?.isContentWithheld).toBe(
      true,
    );
    expect(
      open([], { 'in-reply-to': photo, content: ['> Hi'] }, blankPost({ type: 'quote' })).post.type,
    ).toBe('quote');
  });

  test('neither syndicates again nor carries unknown properties', () => {
    const { post } = open(['h-entry'], { content: ['Hi'], mood: ['calm'] });
    expect([post.syndicateTo, post.foreign]).toEqual([[], undefined]);
  });
});

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Filled, prefill, retarget } from '@/lib/capture/prefill';
import type { Reading } from '@/lib/records/reading';
import { blankPost, type Post } from '@/lib/post/post';
import { sourceText } from '@/lib/post/source-text';
import { type PostType, postTypes } from '@/lib/post/types';

const url = 'https://example.com/post';
const reading: Reading = {
  url,
  title: 'A [title]',
  context: { type: 'entry', url },
  passage: { markdown: 'Words', directive: 'text=Words' },
};
const fresh = (fields: Partial<Post>) => prefill({ post: blankPost(fields) }, reading);
const edit = (draft: Filled, fields: Partial<Post>) => ({ ...draft, post: { ...draft.post, ...fields } });

test.each([
  ['bookmark', { url, title: 'A [title]', content: '> Words\n\n' }],
  ['reply', { url, title: '', content: '> Words\n\n', context: reading.context }],
  ['like', { url, title: '', content: '' }],
  ['quote', { url, content: '> Words\n\n', passages: [reading.passage] }],
  ['note', { url: '', title: '', content: '', context: undefined }],
] as const)('fills a %s', (type, fields) => expect(fresh({ type }).post).toMatchObject(fields));

test('takes back what is untouched, and only that', () => {
  const bookmark = fresh({ type: 'bookmark' });
  expect(prefill(edit(bookmark, { type: 'note' }))).toEqual({ post: blankPost(), prefilled: {} });
  expect(prefill(edit(bookmark, { type: 'note', content: '> Words\n\nMine' })).post).toMatchObject({
    title: '',
    content: '> Words\n\nMine',
  });
});

test('adds nothing from this page to a post about another', () => {
  const post = blankPost({ type: 'bookmark', url: 'https://example.org/' });
  expect(prefill({ post }, reading).post).toEqual(post);
});

test('keeps a passage after the page has lost its selection', () => {
  const draft = edit(fresh({ type: 'reply' }), { type: 'bookmark' });
  expect(prefill(draft, { ...reading, passage: undefined }).post.content).toBe('> Words\n\n');
});

test('no run of type changes alters what the user wrote', async () => {
  const types = fc.array(fc.constantFrom(...(Object.keys(postTypes) as PostType[])), { minLength: 1 });
  await fc.assert(
    fc.property(types, fc.constantFrom('url', 'title', 'content'), (changes, field) => {
      const written = edit(fresh({ type: 'bookmark' }), { [field]: ' mine' });
      const result = changes.reduce((draft, type) => prefill(edit(draft, { type }), reading), written);
      expect(result.post[field]).toBe(' mine');
    }),
  );
});

test('picking another entry moves the target and keeps the writing', () => {
  const other = { url: 'https://example.com/other', title: 'Other' };
  expect(retarget(edit(fresh({ type: 'bookmark' }), { content: 'Mine' }), other).post).toMatchObject({
    type: 'bookmark',
    url: other.url,
    title: 'Other',
    content: 'Mine',
    context: undefined,
  });
});

test('a reply that becomes a quote links its passage, also after it was added to', () => {
  const { post } = prefill(
    edit(fresh({ type: 'reply' }), { type: 'quote', content: '> Words\n\nMine' }),
    reading,
  );
  expect(sourceText(post)).toBe(`> Words\n>\n> — [example.com](${url}#:~:text=Words)\n\nMine`);
});

test('a quote of a page that cannot be read is cited by the tab’s title', () => {
  const { post } = prefill({ post: blankPost({ type: 'quote' }) }, { ...reading, context: undefined });
  expect(sourceText(post)).toContain('— [A \\[title\\]](');
});

test('a passage is never credited to the next page', () => {
  const other = { url: 'https://example.org/other', title: 'Other', passage: { markdown: 'Theirs' } };
  const quote = fresh({ type: 'quote' });
  expect(sourceText(retarget(quote, other).post)).toBe(`> Theirs\n>\n> — [Other](${other.url})`);
  expect(sourceText(retarget(edit(quote, { content: '> Words\n\nMine' }), other).post)).toBe(
    `> Words\n>\n> — [example.com](${url}#:~:text=Words)\n\nMine`,
  );
});

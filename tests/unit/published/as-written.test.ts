// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { editDraft } from '@/lib/foreground/editing/start-edit';
import type { Properties } from '@/lib/post/mf2';
import { blankPost, type Post } from '@/lib/post/post';
import { toMf2 } from '@/lib/post/to-mf2';
import { type Field, showsField } from '@/lib/post/types';
import { changesOf } from '@/lib/post/update-changes';
import type { Loaded } from '@/lib/records/published';
import { listedRow, mergeRows } from '@/lib/records/post-list';

const me = 'https://example.com/';
const url = `${me}1`;
const other = 'https://other.example/';
const file = (kind: 'photo' | 'audio') => [{ id: kind, kind, alt: '', url: `${me}${kind}` }];
const open = (loaded: Loaded) => editDraft({ accountId: me, url }, loaded, 'text', 0);

test.each<Partial<Post>>([
  { type: 'article', title: 'Tides', content: 'Words', attachments: file('photo') },
  { type: 'article', title: 'Tides', content: 'Words', attachments: file('audio') },
  { type: 'article', title: 'Tides', content: 'Tides come and go' },
  { type: 'note', title: 'Tides', content: 'Words' },
  { type: 'note', content: 'Words', attachments: file('photo') },
  { type: 'photo', content: 'Words', attachments: file('photo') },
])('%j reopens and is listed as it was written', (fields) => {
  const post = blankPost(fields);
  const source = toMf2(post, { contentFormat: 'text' });
  const written = { type: post.type, title: post.title, content: post.content };
  expect(open({ source, known: { post } }).post).toMatchObject(written);
  const listed = listedRow({ ...source, properties: { ...source.properties, url: [url] } }, me, 9);
  const record = { id: '1', accountId: me, url, post, publishedAt: 1 };
  expect(mergeRows([listed], [record])).toMatchObject([{ post: written }]);
});

test.each<[Properties, Field, Partial<Post>, string]>([
  [{ 'in-reply-to': [other], name: ['Tides'], content: ['Yes'] }, 'title', { title: 'Ebb' }, 'name'],
  [{ photo: [`${me}a.jpg`], name: ['Tides'] }, 'title', { title: 'Ebb' }, 'name'],
  [{ 'like-of': [other], content: ['Lovely'] }, 'content', { content: 'Good' }, 'content'],
  [{ 'bookmark-of': [other], photo: [`${me}a.jpg`] }, 'media', { attachments: [] }, 'photo'],
])('%j from another client shows its %s, which can be changed', (properties, field, change, property) => {
  const { post, editing } = open({ source: { type: ['h-entry'], properties } });
  expect(showsField(post, field)).toBe(true);
  expect(changesOf(editing!, post)).toEqual([]);
  expect(changesOf(editing!, { ...post, ...change })).toMatchObject([{ property }]);
});

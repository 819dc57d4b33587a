import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type Attachment, blankPost, type Post } from '@/lib/post/post';
import { type Mf2Options, toMf2 } from '@/lib/post/to-mf2';
import { type PostType, postTypes } from '@/lib/post/types';

const url = 'https://other.example/post';
const file = 'https://example.com/a.jpg';
const sent = (fields: Partial<Post>, options: Partial<Mf2Options> = {}) =>
  toMf2(blankPost(fields), { contentFormat: 'text', ...options }).properties;
const photo = (id: string, fields: Partial<Attachment> = {}): Attachment => ({
  id,
  kind: 'photo',
  alt: '',
  ...fields,
});

describe('with every field filled in', () => {
  const [start, end] = ['2030-01-02T09:00:00+02:00', '2030-01-02T10:00:00+02:00'];
  const [name, content] = [['Title'], ['Words']];
  const expected: Record<PostType, object> = {
    note: { name, content, photo: [file] },
    article: { name, content, photo: [file] },
    reply: { 'in-reply-to': [url], content, photo: [file] },
    bookmark: { 'bookmark-of': [url], name, content },
    like: { 'like-of': [url] },
    repost: { 'repost-of': [url] },
    quote: { 'in-reply-to': [url], content: [`> Words\n>\n> — [other.example/post](${url})`] },
    photo: { content, photo: [file] },
    rsvp: { 'in-reply-to': [url], rsvp: ['yes'], content },
    event: { name, content, start: [start], end: [end] },
    audio: { name, content, audio: [file] },
    video: { name, content, video: [file] },
  };

  test.each(Object.keys(expected) as PostType[])('a %s sends only its own', (type) => {
    const attachments = [photo('a', { url: file, kind: postTypes[type].media ?? 'photo' })];
    const fields = {
      type,
      url,
      title: 'Title',
      content: 'Words',
      tags: ['t'],
      rsvp: 'yes',
      start,
      end,
      attachments,
    };
    expect(toMf2(blankPost(fields), { contentFormat: 'text' })).toEqual({
      type: [type === 'event' ? 'h-event' : 'h-entry'],
      properties: { ...expected[type], category: ['t'] },
    });
  });
});

test.each<[Partial<Post>, object]>([
  [{ status: 'draft' }, { 'post-status': ['draft'] }],
  [{ visibility: 'unlisted' }, { visibility: ['unlisted'] }],
  [{ published: '2030-01-02T09:00:00+02:00' }, { published: ['2030-01-02T09:00:00+02:00'] }],
  [
    { slug: ' a-b ', summary: ' Short ' },
    { 'mp-slug': ['a-b'], summary: ['Short'] },
  ],
  [
    { channel: 'pages', destination: 'blog' },
    { 'mp-channel': ['pages'], 'mp-destination': ['blog'] },
  ],
  [{ syndicateTo: ['x', 'y'] }, { 'mp-syndicate-to': ['x', 'y'] }],
  [{ coordinates: '1.5, -2' }, { location: ['geo:1.5,-2'] }],
  [{ extra: { 'ai-text-level': '0', 'ai-tools': ' ', 'id3-title': 'Song' } }, { 'ai-text-level': ['0'] }],
  [{ type: 'like', url: ' other.example/post ' }, { 'like-of': [url] }],
  [
    { title: 'Ours', foreign: { name: ['Theirs'], mood: ['calm'], none: [] } },
    { name: ['Ours'], mood: ['calm'] },
  ],
])('%j is sent as %j', (fields, properties) => expect(sent(fields)).toEqual(properties));

test.each<[Mf2Options['contentFormat'], string, unknown]>([
  ['text', '**Hi**', '**Hi**'],
  ['text', '\n\n Hi\n\nthere \n', 'Hi\n\nthere'],
  ['text', '    code', '    code'],
  ['html', '**Hi**', { html: '<p><strong>Hi</strong></p>' }],
  ['html', '2 * 3 < 7\n\nhttps://a.example/x_y_z', '2 * 3 < 7\n\nhttps://a.example/x_y_z'],
  ['html', 'C:\\Users', 'C:\\Users'],
  ['both', 'Hi', { markdown: 'Hi', html: '<p>Hi</p>' }],
])('as %s, %j is %j', (contentFormat, content, value) =>
  expect(sent({ content }, { contentFormat })).toEqual({ content: [value] }),
);

test.each(['text', 'html', 'both'] as const)('HTML content stays as it is under %s', (contentFormat) =>
  expect(sent({ content: '<p>*a*</p>', isHtml: true }, { contentFormat }).content).toEqual([
    { html: '<p>*a*</p>' },
  ]),
);

test('alt text stays with its photo, and one without is a plain URL', () => {
  const attachments = [photo('a', { alt: ' ' }), photo('b', { alt: 'A cat' }), photo('not-uploaded')];
  expect(sent({ type: 'photo', attachments }, { uploads: { a: `${file}?1`, b: `${file}?2` } })).toEqual({
    photo: [`${file}?1`, { value: `${file}?2`, alt: 'A cat' }],
  });
});

test('a picture in the text gets its URL there, and is no property', () => {
  const fields = { content: '![A](attachment:a)', attachments: [photo('a', { isInline: true })] };
  expect(sent(fields, { uploads: { a: 'https://example.com/a (1).jpg' } })).toEqual({
    content: ['![A](https://example.com/a%20%281%29.jpg)'],
  });
});

test('the context is nested only when asked for, and only for the URL it describes', () => {
  const context = { type: 'entry', url, name: 'Post', author: { type: 'card', name: 'Jo' } } as const;
  const target = (to: string, sendContext: boolean) =>
    sent({ type: 'like', url: to, context }, { sendContext })['like-of'];
  const author = [{ type: ['h-card'], properties: { name: ['Jo'] } }];
  expect(target(url, true)).toEqual([
    { type: ['h-cite'], properties: { url: [url], name: ['Post'], author } },
  ]);
  expect([target(url, false), target(`${url}2`, true)]).toEqual([[url], [`${url}2`]]);
});

test('every value is a list, and nothing is empty', async () => {
  const text = fc.oneof(fc.constantFrom('', ' ', '\n\t'), fc.string());
  const posts = fc.record({
    type: fc.constantFrom(...(Object.keys(postTypes) as PostType[])),
    ...Object.fromEntries(
      ['url', 'title', 'content', 'summary', 'slug', 'place', 'coordinates'].map((key) => [key, text]),
    ),
    syndicateTo: fc.constantFrom([], undefined),
  });
  await fc.assert(
    fc.property(posts, fc.constantFrom('text', 'html', 'both'), (post, contentFormat) => {
      for (const values of Object.values(sent(post, { contentFormat }))) {
        expect(values).toHaveLength(1);
        expect(typeof values[0] === 'string' ? values[0] : JSON.stringify(values[0])).toMatch(/\S/);
      }
    }),
    { seed: 5, numRuns: 200 },
  );
});

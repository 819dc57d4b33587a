import { expect, test } from 'vitest';
import { maxContentLength, validate } from '@/lib/foreground/composer/validate';
import { type Attachment, blankPost, type Post } from '@/lib/post/post';
import type { PostType } from '@/lib/post/types';

const url = 'https://other.example/';
const photo: Attachment = { id: 'id-1', kind: 'photo', alt: '' };
const faults = (fields: Partial<Post>) => Object.keys(validate(blankPost(fields), {})).sort();
const requiring = (type: string, ...required: string[]) => ({ postTypes: [{ type, name: type, required }] });

test.each(
  Object.entries({
    note: ['content'],
    article: ['content', 'title'],
    reply: ['content', 'url'],
    bookmark: ['url'],
    like: ['url'],
    repost: ['url'],
    quote: ['content', 'url'],
    photo: ['media'],
    rsvp: ['rsvp', 'url'],
    event: ['start', 'title'],
    audio: ['media'],
    video: ['media'],
  } satisfies Record<PostType, string[]>),
)('a blank %s lacks %j', (type, fields) =>
  expect(faults({ type: type as PostType, content: ' \n', title: ' ' })).toEqual(fields),
);

test.each<[string, Partial<Post>, string[]]>([
  ['a photo stands for the text of a note', { attachments: [photo] }, []],
  [
    'but not one that was taken out of the text',
    { attachments: [{ ...photo, isInline: true }] },
    ['content'],
  ],
  ['nor for a quote, which sends none', { type: 'quote', url, attachments: [photo] }, ['content']],
  ['a photo is no audio', { type: 'audio', attachments: [photo] }, ['media']],
  ['a URL needs no scheme', { type: 'like', url: 'other.example' }, []],
  ['but must be one', { type: 'like', url: 'my friend' }, ['url']],
  ['unless the type has none', { content: 'Hi', url: 'my friend' }, []],
  ['coordinates must be on Earth', { content: 'Hi', coordinates: '95, 0' }, ['coordinates']],
  ['text has a limit', { content: 'a'.repeat(maxContentLength + 1) }, ['content']],
  [
    'an event ends after it starts, by the moment and not the clock',
    { type: 'event', title: 'A', start: '2030-01-02T09:00:00+00:00', end: '2030-01-02T10:00:00+02:00' },
    ['end'],
  ],
])('%s', (_, fields, expected) => expect(faults(fields)).toEqual(expected));

test("a site's requirements count where the user can meet them", () => {
  const site = requiring('reply', 'category', 'summary', 'location', 'published', 'name', 'constructor');
  const quote = blankPost({ type: 'quote', url, content: 'Hi' });
  const fault = 'fault_site_requires';
  expect(validate(quote, site)).toEqual({ tags: fault, summary: fault, place: fault, siteOption: fault });
  const foreign = { constructor: ['c'] };
  expect(validate({ ...quote, tags: ['a'], summary: 'b', coordinates: '1, 2', foreign }, site)).toEqual({});
  expect(validate({ ...quote, type: 'note' }, site)).toEqual({});
});

test('an edit may drop its target and need not add what the post never had, but cannot empty it', () => {
  const original = blankPost({ type: 'reply', url, content: 'Hi' });
  expect(validate({ ...original, url: '' }, requiring('reply', 'summary'), original)).toEqual({});
  expect(validate({ ...original, content: '' }, {}, original)).toEqual({ content: 'fault_content' });
});

const inText = { content: '![](attachment:id-1)', attachments: [{ ...photo, isInline: true }] };

test.each<[string, Partial<Post>, string[]]>([
  ['a picture in a bookmark', { type: 'bookmark', url, ...inText }, []],
  ['a picture whose file is gone', { content: inText.content }, ['content']],
  ['a picture with half its mark', { ...inText, content: '![](attachment:id' }, ['content']],
  ['a picture in HTML', { content: '<img src="attachment:gone">', isHtml: true }, ['content']],
  ['the word itself', { content: 'See the attachment:it has all' }, []],
  ['a date in words', { content: 'a', published: 'next Tuesday' }, ['published']],
  ['half the address of a copy', { content: 'a', syndication: ['https://'] }, ['syndication']],
])('%s has the faults %j', (_, fields, expected) => expect(faults(fields)).toEqual(expected));

import { describe, expect, test } from 'vitest';
import { addressKey } from '@/lib/post/address';
import { discoverType } from '@/lib/post/discovery';
import { fromMf2 } from '@/lib/post/from-mf2';
import type { Properties } from '@/lib/post/mf2';
import { isDeleted, readItem, readSource } from '@/lib/post/read-source';

const entry = (properties: Properties, type = ['h-entry']) => ({ type, properties });
const url = 'https://example.com/a';
const cite = { type: ['h-cite'], properties: { url: [url], name: ['A page'] } };

describe('Post Type Discovery', () => {
  test.each<[string, Properties]>([
    ['rsvp', { rsvp: ['Yes'], 'in-reply-to': [url] }],
    ['reply', { rsvp: ['perhaps'], 'in-reply-to': [url] }],
    ['repost', { 'repost-of': [url], 'like-of': [url], 'in-reply-to': [url] }],
    ['like', { 'like-of': [url], 'in-reply-to': [url] }],
    ['reply', { 'in-reply-to': [cite], photo: [url] }],
    ['note', { 'in-reply-to': ['not a URL'], content: ['Hi'] }],
    ['bookmark', { 'bookmark-of': [url], photo: [url] }],
    ['video', { video: [url], photo: [url] }],
    ['audio', { audio: [url], photo: [url] }],
    ['photo', { photo: [{ url: 'media/a.jpg', alt: 'A' }] }],
    ['article', { name: ['Title'], content: ['Body'] }],
    ['article', { name: ['Title'], summary: ['Body'] }],
    ['note', { name: ['Hello  there'], content: ['Hello\nthere, world'] }],
    ['note', { name: ['Fish & chips'], content: [{ html: '<p>Fish &amp; <b>chips</b></p>' }] }],
    ['note', { name: ['Only a title'] }],
  ])('%s: %j', (type, properties) => expect(discoverType(entry(properties))).toBe(type));

  test('an h-event is an event whatever else it has', () => {
    expect(discoverType(entry({ rsvp: ['yes'] }, ['h-event']))).toBe('event');
  });
});

describe('fromMf2', () => {
  test('keeps what has no field apart from what has', () => {
    const post = fromMf2(
      entry({ content: ['Hi'], category: ['a', 7, cite], mood: ['calm'], 'ai-tools': ['none'] }),
    );
    expect(post).toMatchObject({ content: 'Hi', tags: ['a', '7'], extra: { 'ai-tools': 'none' } });
    expect(post.foreign).toEqual({ mood: ['calm'] });
  });

  test.each([
    [
      { html: '<p>Hi</p>', value: 'Hi' },
      { content: '<p>Hi</p>', isHtml: true },
    ],
    [{ html: '<p><em>Hi</em></p>', markdown: '*Hi*' }, { content: '*Hi*' }],
    [{ text: 'Hi' }, { content: 'Hi' }],
  ])('reads content %j', (content, expected) =>
    expect(fromMf2(entry({ content: [content] }))).toMatchObject(expected),
  );

  test.each([
    ['Berlin', 'Berlin', ''],
    ['geo:52.5,-13.4;u=35', '', '52.5, -13.4'],
    ['geo:52.5,13.4;name=Caf%C3%A9', 'Café', '52.5, 13.4'],
    [{ type: ['h-adr'], properties: { locality: ['Lyon'], 'country-name': ['France'] } }, 'Lyon, France', ''],
    [{ type: 'card', name: 'Pier', geo: { latitude: 1, longitude: 0 } }, 'Pier', '1, 0'],
  ])('reads location %j', (location, place, coordinates) => {
    expect(fromMf2(entry({ location: [location] }))).toMatchObject({ place, coordinates });
  });

  test('resolves relative media and pairs form alt texts with their photos', () => {
    const post = fromMf2(entry({ photo: ['/1.jpg', { url: '/2.jpg' }], 'mp-photo-alt': ['', 'Two'] }), {
      base: url,
    });
    expect(post.attachments.map(({ url, alt }) => [url, alt])).toEqual([
      ['https://example.com/1.jpg', ''],
      ['https://example.com/2.jpg', 'Two'],
    ]);
  });

  test('reads a nested citation, and hides a name that only repeats the text', () => {
    const post = fromMf2(entry({ 'in-reply-to': [cite], name: ['So true'], content: ['So true'] }));
    expect(post).toMatchObject({ type: 'reply', url, title: '', context: { name: 'A page' } });
  });
});

describe('the shapes that servers return', () => {
  test.each([
    [{ type: 'h-entry', properties: { content: 'Hi', category: { 0: 'a', 2: 'b' } } }],
    [{ type: 'entry', content: 'Hi', category: ['a', 'b'], photo: [{}], name: null }],
    [{ items: [{ type: ['h-entry'], properties: { content: ['Hi'], category: ['a', 'b'] } }] }],
  ])('%j', (reply) =>
    expect(readSource(reply, url)).toEqual(entry({ content: ['Hi'], category: ['a', 'b'] })),
  );

  test('a missing type stays missing, and an error is no post', () => {
    expect(readItem({ properties: [] })).toEqual(entry({}, []));
    expect(readSource({ message: 'Hello' }, url)).toBeUndefined();
  });

  test('a list in answer to one address counts only if it has that post', () => {
    const [other, wanted] = [entry({ url: ['https://example.com/b'] }), entry({ url: [`${url}/`] })];
    expect(readSource({ items: [other] }, url)).toBeUndefined();
    expect(readSource({ items: [other, wanted] }, url)).toEqual(wanted);
  });

  test('knows the marks of a deleted post', () => {
    const marks = [
      { deleted: [true] },
      { deleted: ['2030-01-01'] },
      { 'post-status': ['trash'] },
      { deleted: [false] },
    ];
    expect(marks.map((properties) => isDeleted(entry(properties)))).toEqual([true, true, true, false]);
  });
});

test('an address key ignores spelling and keeps meaning', () => {
  const same = ['http://www.EXAMPLE.com/a/', `${url}#top`, `${url}/#top`];
  expect(new Set([url, ...same].map(addressKey)).size).toBe(1);
  const different = [url, `${url}?p=1`, `${url}?p=2`, `${url}#/route`, 'https://example.com/A'];
  expect(new Set(different.map(addressKey)).size).toBe(different.length);
});

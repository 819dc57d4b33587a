import { expect, test } from 'vitest';
import { validate } from '@/lib/foreground/composer/validate';
import { fromMf2 } from '@/lib/post/from-mf2';
import type { Properties } from '@/lib/post/mf2';
import { blankPost, type Post } from '@/lib/post/post';
import { toMf2 } from '@/lib/post/to-mf2';
import { changesOf } from '@/lib/post/update-changes';
import { workUid } from '@/lib/post/work-id';

const url = 'https://other.example/tides';
const sent = (fields: Partial<Post>) => toMf2(blankPost(fields), { contentFormat: 'text' }).properties;
const cite = (properties: Properties) => ({ type: ['h-cite'], properties });
const card = (properties: Properties) => ({ type: ['h-card'], properties });

function edit(properties: Properties, fields: Partial<Post>) {
  const source = { type: ['h-entry'], properties };
  const original = fromMf2(source);
  return changesOf({ url, source, original }, { ...original, ...fields });
}

test.each<[Partial<Post>, Properties]>([
  [
    {
      type: 'read',
      title: ' Tides ',
      creator: 'A Keeper',
      workId: '978-3-16-148410-0',
      readStatus: 'reading',
    },
    {
      'read-of': [cite({ name: ['Tides'], author: ['A Keeper'], uid: ['isbn:9783161484100'] })],
      'read-status': ['reading'],
    },
  ],
  [{ type: 'watch', url, workId: '10.1000/1', readStatus: 'reading' }, { 'watch-of': [url] }],
  [
    { type: 'listen', url, title: 'Tides', place: 'Home' },
    { 'listen-of': [cite({ name: ['Tides'], url: [url] })], location: ['Home'] },
  ],
  [
    { type: 'checkin', place: 'Pier', coordinates: '0, -3.5' },
    { checkin: [card({ name: ['Pier'], latitude: ['0'], longitude: ['-3.5'] })] },
  ],
  [{ type: 'checkin', url }, { checkin: [card({ url: [url] })] }],
  [{ type: 'note', content: 'Hi', creator: 'A Keeper', readStatus: 'reading' }, { content: ['Hi'] }],
])('%j is sent as %j', (fields, properties) => expect(sent(fields)).toEqual(properties));

test.each<[Properties, Partial<Post>]>([
  [
    { 'read-of': ['Tides'], 'read-status': ['To-Read'] },
    { type: 'read', title: 'Tides', url: '', readStatus: 'to-read' },
  ],
  [
    { 'watch-of': [{ type: 'cite', name: 'Tides', author: { name: 'A Keeper' } }] },
    { type: 'watch', title: 'Tides', creator: 'A Keeper' },
  ],
  [
    { checkin: ['geo:1.5,2;name=The%20Pier'], photo: [url] },
    { type: 'checkin', place: 'The Pier', coordinates: '1.5, 2' },
  ],
  [{ 'listen-of': [{}], content: ['Hi'] }, { type: 'note' }],
])('%j opens as %j', (properties, fields) =>
  expect(fromMf2({ type: ['h-entry'], properties })).toMatchObject(fields),
);

test('an edit keeps the members that have no field, until the post is about another work', () => {
  const known = {
    name: ['Tides'],
    url: [url],
    author: [card({ name: ['A Keeper'], url: [url] })],
    photo: [url],
  };
  const properties = { name: ['Its own title'], 'watch-of': [cite(known)] };
  const replaced = (members: Properties) => [
    { kind: 'whole', property: 'watch-of', values: [cite(members)] },
  ];
  expect(edit(properties, {})).toEqual([]);
  expect(edit(properties, { title: 'Tides II' })).toEqual(replaced({ ...known, name: ['Tides II'] }));
  expect(edit(properties, { title: 'Moons', url: '', creator: '' })).toEqual(replaced({ name: ['Moons'] }));
});

test.each<[Partial<Post>, string[]]>([
  [{ type: 'read' }, ['title']],
  [{ type: 'read', url }, []],
  [{ type: 'read', title: 'Tides', workId: '12345' }, ['workId']],
  [{ type: 'listen', title: 'Tides', workId: '12345' }, []],
  [{ type: 'checkin', content: 'Hi' }, ['venue']],
  [{ type: 'checkin', coordinates: '1, 2' }, []],
])('%j has the faults %j', (fields, faults) =>
  expect(Object.keys(validate(blankPost(fields), {}))).toEqual(faults),
);

test.each([
  ['ISBN 0-8044-2957-x', 'isbn:080442957X'],
  ['https://doi.org/10.1000/a.b', 'doi:10.1000/a.b'],
  ['0036-8075', undefined],
])('%s is the uid %s', (text, uid) => expect(workUid(text)).toBe(uid));

const photo = (id: string, isFeatured?: boolean) => ({
  id,
  kind: 'photo' as const,
  alt: '',
  url: `${url}/${id}`,
  isFeatured,
});

test('a featured picture is a photo too, except in an article', () => {
  const attachments = [photo('a', true)];
  expect(sent({ attachments })).toEqual({ photo: [`${url}/a`], featured: [`${url}/a`] });
  expect(sent({ type: 'article', attachments })).toEqual({ featured: [`${url}/a`] });
  expect(sent({ type: 'like', attachments })).toEqual({});
});

test('an edit that adds a photo leaves the featured picture as the site has it', () => {
  const properties = { content: ['Hi'], featured: [{ url: `${url}/a`, alt: 'A pier' }] };
  const { attachments } = fromMf2({ type: ['h-entry'], properties });
  expect(attachments).toMatchObject([{ isFeatured: true, alt: 'A pier' }]);
  expect(edit(properties, { attachments: [...attachments, photo('b')] })).toEqual([
    { kind: 'whole', property: 'photo', values: [`${url}/b`] },
  ]);
});

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { actionPayload, createPayload, encode } from '@/lib/micropub/payload';
import type { Properties } from '@/lib/post/mf2';

const entry = (properties: Properties) => ({ type: ['h-entry'], properties });
const form = (properties: Properties) =>
  encode(createPayload(entry(properties), 'form')).body as URLSearchParams;
const lines = (properties: Properties) => [...form(properties)].map((field) => field.join('='));
const [a, b] = ['https://example.com/a.jpg', 'https://example.com/b.jpg'];

test('JSON is the item itself, under a type with no charset', () => {
  const item = entry({ content: [{ html: '<p>Hi</p>' }], photo: [{ value: a, alt: 'A' }] });
  const { body, contentType } = encode(createPayload(item, 'json'), 'token');
  expect([JSON.parse(body as string), contentType]).toEqual([item, 'application/json']);
});

test.each<[string, Properties, string[]]>([
  ['one value has no brackets', { content: ['Hi'], photo: [a] }, ['content=Hi', `photo=${a}`]],
  ['several have', { category: ['x', 'y'] }, ['category[]=x', 'category[]=y']],
  ['alt text has its own field', { photo: [{ value: a, alt: 'A' }] }, [`photo=${a}`, 'mp-photo-alt=A']],
  [
    'alt text stays with the second photo',
    { photo: [a, { value: b, alt: 'B' }] },
    [`photo[]=${a}`, `photo[]=${b}`, 'mp-photo-alt[]=', 'mp-photo-alt[]=B'],
  ],
  [
    'a citation is its URL',
    { 'like-of': [{ type: ['h-cite'], properties: { name: ['N'], url: [a] } }] },
    [`like-of=${a}`],
  ],
  [
    'an address is a geo URI',
    { location: [{ type: ['h-adr'], properties: { name: ['A; B'], latitude: ['0'], longitude: ['-1.5'] } }] },
    ['location=geo:0,-1.5;name=A%3B%20B'],
  ],
  [
    'a card with no URL is its name',
    { author: [{ type: ['h-card'], properties: { name: ['Jo'] } }] },
    ['author=Jo'],
  ],
  ['what has no text is left out', { ate: [{ kcal: 3 }], tag: [{}, 'x'] }, ['tag=x']],
  [
    'a property cannot turn into a command',
    { action: ['delete'], url: [a], h: ['card'], access_token: ['x'], content: ['Hi'] },
    ['content=Hi'],
  ],
])('in a form, %s', (_, properties, fields) => expect(lines(properties)).toEqual(['h=entry', ...fields]));

test('a form names its microformat', () =>
  expect(createPayload({ type: ['h-event'], properties: {} }, 'form')).toMatchObject({
    fields: [['h', 'event']],
  }));

test('any text survives a form', async () => {
  const texts = fc.oneof(fc.string({ unit: 'binary', minLength: 1 }), fc.constant('100% a+b&c=d\n'));
  await fc.assert(
    fc.property(texts, (text) => {
      expect(new URLSearchParams(form({ content: [text] }).toString()).get('content')).toBe(text);
    }),
    { seed: 31, numRuns: 200 },
  );
});

test('a file makes it multipart, even where JSON is preferred', () => {
  const files = new Map([['id', new File(['x'], 'a.jpg')]]);
  const payload = createPayload(entry({ photo: [{ value: 'id', alt: 'A' }] }), 'json', files);
  const body = encode(payload).body as FormData;
  expect([...body.keys()]).toEqual(['h', 'photo', 'mp-photo-alt']);
  expect(body.get('photo')).toMatchObject({ name: 'a.jpg', size: 1 });
});

test.each(['delete', 'undelete'] as const)('%s is an action and a URL in either encoding', (action) => {
  expect(JSON.parse(encode(actionPayload({ action, url: a }, 'json')).body as string)).toEqual({
    action,
    url: a,
  });
  const body = encode(actionPayload({ action, url: a }, 'form')).body as URLSearchParams;
  expect(Object.fromEntries(body)).toEqual({ action, url: a });
});

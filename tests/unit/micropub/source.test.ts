import { expect, test } from 'vitest';
import { asMf2, listPosts } from '@/lib/micropub/source';
import { testSite } from '@/tests/unit/http/sites';

test.each([
  ['microformats', { type: ['h-entry'], properties: { category: ['a', 'b'] } }],
  ['no type', { properties: { category: ['a', 'b'] } }],
  ['JF2', { type: 'entry', category: ['a', 'b'] }],
  ['a list that PHP made an object', { properties: { category: { 0: 'a', 2: 'b' } } }],
])('a post is read from %s', (_, item) =>
  expect(asMf2(item)).toEqual({ type: ['h-entry'], properties: { category: ['a', 'b'] } }),
);

test('a bare value becomes a list, and an event stays one', () =>
  expect(asMf2({ type: 'h-event', properties: { content: { html: 'Hi' }, name: null } })).toEqual({
    type: ['h-event'],
    properties: { content: [{ html: 'Hi' }] },
  }));

test('a list has its cursor, and an answer without items is not an empty list', async () => {
  const server = await testSite();
  const site = { endpoint: server.endpoint, token: await server.issueToken(), tokenIn: 'header' } as const;
  for (const text of ['one', 'two', 'three']) server.addPost({ content: [text] });
  const items = (...texts: string[]) => texts.map((text) => ({ properties: { content: [text] } }));

  expect(await listPosts(site, { limit: 2 })).toMatchObject({
    value: { items: items('three', 'two'), next: { after: '2' } },
  });
  expect(await listPosts(site, { limit: 2, position: { after: '2' } })).toEqual({
    kind: 'ok',
    value: {
      items: [expect.objectContaining({ properties: expect.objectContaining({ content: ['one'] }) })],
    },
  });
  server.fault({ on: 'GET /micropub', status: 200, body: { items: [null, 'x', ...items('one')] } });
  expect(await listPosts(site, { limit: 2 })).toMatchObject({ value: { items: items('one') } });
  server.fault({ on: 'GET /micropub', status: 200, body: {} });
  expect((await listPosts(site, { limit: 2 })).kind).toBe('refused');
});

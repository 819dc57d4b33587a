import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { followUpQueries, readAdvertised } from '@/lib/micropub/read-capabilities';

const endpoint = 'https://example.com/micropub';

test('reads every member, in the shapes that servers use', () => {
  const config = {
    'media-endpoint': '/media',
    'post-types': [
      { type: 'note', name: 'Note', properties: ['content'], 'required-properties': ['content'] },
      'like',
    ],
    'syndicate-to': [
      { uid: 'a', name: 'A', checked: true },
      { uid: 'a' },
      { uid: 7, service: { name: 'B' } },
      'c',
      {},
    ],
    destination: [{ uid: 'blog', name: 'Blog' }],
    channels: [],
    visibility: ['public', 'private'],
    'post-status': ['draft'],
    categories: { 0: 'cats', 2: 2024 },
    q: ['config'],
  };
  expect(readAdvertised(config, endpoint)).toEqual({
    mediaEndpoint: 'https://example.com/media',
    postTypes: [
      { type: 'note', name: 'Note', properties: ['content'], required: ['content'] },
      { type: 'like', name: 'like' },
    ],
    syndicateTo: [
      { uid: 'a', name: 'A', checked: true },
      { uid: '7', name: 'B', service: 'B' },
      { uid: 'c', name: 'c' },
    ],
    destinations: [{ uid: 'blog', name: 'Blog' }],
    destinationKeys: ['uid', 'name'],
    statuses: ['draft'],
    channels: [],
    visibility: ['public', 'private'],
    categories: ['cats', '2024'],
    queries: ['config'],
  });
});

test('an odd member is unknown, not empty', () => {
  const config = {
    'media-endpoint': 'javascript:x',
    'post-types': 'all',
    'syndicate-to': [null],
    channels: null,
  };
  expect(readAdvertised(config, endpoint)).toEqual({});
});

test('any JSON gives choices with a text uid and name', async () => {
  const value = fc.oneof(fc.jsonValue(), fc.array(fc.record({ uid: fc.jsonValue(), name: fc.jsonValue() })));
  await fc.assert(
    fc.property(value, (odd) => {
      const config = { 'syndicate-to': odd, 'post-types': odd, categories: odd, 'media-endpoint': odd };
      for (const target of readAdvertised(config, endpoint).syndicateTo ?? []) {
        expect(target).toMatchObject({ uid: expect.stringMatching(/\S/), name: expect.stringMatching(/\S/) });
      }
    }),
    { seed: 577, numRuns: 300 },
  );
});

test('asks only for what the config left out', () => {
  const asked = (config: Record<string, unknown>) =>
    followUpQueries(readAdvertised(config, endpoint)).map(([, q]) => q);
  expect(asked({})).toEqual(['post-types', 'category', 'syndicate-to']);
  expect(asked({ 'syndicate-to': [], categories: [], q: ['channel'] })).toEqual(['post-types', 'channel']);
});

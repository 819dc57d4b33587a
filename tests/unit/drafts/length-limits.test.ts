import { expect, test } from 'vitest';
import { tightestLimit } from '@/lib/foreground/composer/length-limits';
import { readAdvertised } from '@/lib/micropub/read-capabilities';

const limitFor = (text: string, ...targets: unknown[]) =>
  tightestLimit(text, readAdvertised({ 'syndicate-to': targets }, 'https://example.com/').syndicateTo!);

test.each([
  [{ uid: 'https://sea.example/@me', name: '@me@sea.example', service: { name: 'Mastodon' } }, 500],
  [{ uid: 'mastodon-bridgy', name: 'Fediverse' }, 500],
  ['https://bsky.app/profile/me.example', 300],
  [{ uid: '7', name: 'Bluesky' }, 300],
  [{ uid: 'https://sea.example/@bluesky', service: { name: 'Mastodon' } }, 500],
  [{ uid: 'https://archive.example/', name: 'Archive' }, undefined],
])('%j takes %j', (target, limit) => expect(limitFor('', target)?.limit).toBe(limit));

test('shows the target with the least room, counted as it counts', () => {
  const text = `👨‍👩‍👧 https://example.com/${'a'.repeat(80)}`;
  expect(limitFor(text, 'mastodon')).toMatchObject({ count: 25, limit: 500 });
  expect(limitFor(text, 'mastodon', 'bluesky')).toMatchObject({ name: 'Bluesky', count: 102, limit: 300 });
});

// The outbox working by itself, with real storage, tokens and HTTP. Only the clock is moved.
import { beforeEach, expect, test } from 'vitest';
import { connected, skipAhead, startSite } from '@/tests/unit/accounts/background';
import { wipe } from '@/tests/unit/backup/storage';
import { createRunner } from '@/lib/background/outbox/runner';
import { enqueue, retryEntry } from '@/lib/background/outbox/service';
import { blankPost } from '@/lib/post/post';
import { outbox } from '@/lib/records/outbox';
import { entryStatus } from '@/lib/records/outbox-status';
import { contentOf, type Site } from '@/tests/servers/index';

let alarm: number | undefined;
let shown = 0;
const runner = createRunner({
  setAlarm: async (when) => void (alarm = when),
  keepAwake: (work) => work,
  show: (entries) => void (shown = entries.length),
});

beforeEach(wipe);

const eventually = <T>(read: () => T) => expect.poll(read, { interval: 10, timeout: 30_000 });
// Due already: two made in one millisecond get creation times that run ahead of the clock.
const post = (site: Site, content: string) =>
  enqueue(site.url, { action: 'create', post: blankPost({ content }) }, { delay: -1000 });

async function afterFailure(id: string) {
  await eventually(() => outbox.get(id)).toMatchObject({ failures: 1, state: { at: expect.any(Number) } });
  const entry = (await outbox.get(id))!;
  await eventually(() => alarm).toBe((entry.state as { at: number }).at);
  return entry;
}

async function expectEmptied() {
  await eventually(() => outbox.all()).toEqual([]);
  await eventually(() => shown).toBe(0);
}

test.each([408, 429, 503])(
  'a %i is retried without asking, and the late post keeps its time',
  async (status) => {
    const site = await connected(await startSite());
    site.fault({ status, headers: { 'retry-after': '600' } });
    await afterFailure(await post(site, 'Late'));
    const refusedAt = Date.now();

    skipAhead(600_000);
    runner.wake();
    await expectEmptied();
    expect(site.posts.map(contentOf)).toEqual(['Late']);
    expect(Date.parse(site.posts[0]!.properties.published![0])).toBeLessThanOrEqual(refusedAt);
    expect(site.received('POST /micropub').map((request) => request.status)).toEqual([status, 201]);
  },
);

test('a post that the list shows to be absent is sent again', async () => {
  const site = await connected(await startSite());
  site.addPost({ content: ['An older post'] });
  site.fault({ status: 500 });
  const entry = await afterFailure(await post(site, 'Lost on the way'));
  expect(entryStatus(entry, Date.now())).toContain('only if it is not there');

  await retryEntry(entry.id);
  await expectEmptied();
  expect(site.posts.map(contentOf)).toEqual(['An older post', 'Lost on the way']);
});

test('falls back to a form when the site refuses JSON', async () => {
  const site = await connected(await startSite({ json: false }));
  await post(site, 'Either way');
  await expectEmptied();
  expect(site.posts.map(({ properties }) => properties.content)).toEqual([['Either way']]);
  expect(site.received('POST /micropub').at(-1)!.text).toBe('h=entry&content=Either+way');
});

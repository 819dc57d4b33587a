// One step of one entry at a time, with real storage, tokens and HTTP.
import { beforeEach, describe, expect, test } from 'vitest';
import { closeAfterTest, connected, skipAhead, startSite } from '@/tests/unit/accounts/background';
import { wipe } from '@/tests/unit/backup/storage';
import { accounts, capabilities } from '@/lib/records/account';
import { blobs } from '@/lib/records/blobs';
import { outbox, receipts } from '@/lib/records/outbox';
import { runEntry } from '@/lib/background/outbox/run-entry';
import { enqueue, retryEntry } from '@/lib/background/outbox/service';
import { blankPost, type Post } from '@/lib/post/post';
import { contentOf, type ScriptableOptions, type Site, startMicropubExpress } from '@/tests/servers/index';

beforeEach(wipe);

const start = async (options?: ScriptableOptions) => connected(await startSite(options));
const queue = (site: Site, fields: Partial<Post>) =>
  // Due already: two made in one millisecond get creation times that run ahead of the clock.
  enqueue(site.url, { action: 'create', post: blankPost(fields) }, { delay: -1000 });

/** Returns the state that the step leads to. */
async function step(id: string) {
  await runEntry(id, { signal: new AbortController().signal, hasJustPosted: () => false });
  return (await outbox.get(id))?.state.kind ?? 'published';
}

async function retry(id: string) {
  await retryEntry(id);
  return step(id);
}

test('a site that is down is no question, and the late post keeps its writing time', async () => {
  const site = await start();
  const id = await queue(site, { content: 'Hello' });
  const { createdAt } = (await outbox.get(id))!;
  await site.goDown();
  expect(await step(id)).toBe('waiting');
  await site.comeBack();
  skipAhead(60_000);
  expect(await step(id)).toBe('published');
  expect(Date.parse(site.posts[0]!.properties.published![0])).toBe(createdAt - (createdAt % 1000));
});

test('a site that refuses JSON gets a form', async () => {
  const site = await start({ json: false });
  expect(await step(await queue(site, { content: 'Hello' }))).toBe('published');
  expect(site.received('POST /micropub').map(({ status }) => status)).toEqual([415, 201]);
});

test('a post that was stored behind a 503 is found before it is sent again', async () => {
  const site = await start();
  site.fault({ store: true, status: 503 });
  const id = await queue(site, { content: 'Hello' });
  expect([await step(id), await retry(id)]).toEqual(['waiting', 'published']);
  expect(site.posts).toMatchObject([{ url: (await receipts.get(id))!.url }]);
});

test('a second post with the same words is not taken for the first', async () => {
  const site = await start();
  site.fault({ status: 503 });
  const first = await queue(site, { content: '+1' });
  expect(await step(first)).toBe('waiting');
  expect(await step(await queue(site, { content: '+1' }))).toBe('published');
  expect(await retry(first)).toBe('published');
  expect(site.posts.map(contentOf)).toEqual(['+1', '+1']);
});

test('a post that got lost is not found in the copy of another with the same words', async () => {
  const site = await start();
  const [lost, other] = [await queue(site, { content: 'Hello' }), await queue(site, { content: 'hello!' })];
  expect(await step(other)).toBe('published');
  site.fault({ on: 'GET /micropub', status: 500 });
  site.fault({ status: 500 });
  expect([await step(lost), await step(lost)]).toEqual(['checking', 'unsure']);
});

test('a redirect to a page that is not built yet is no refusal', async () => {
  const site = await start();
  site.fault({ store: true, status: 303, headers: { location: '/not-yet' } });
  const id = await queue(site, { content: 'Hello' });
  expect([await step(id), await step(id)]).toEqual(['checking', 'published']);
  expect(site.posts).toHaveLength(1);
});

test('with the draft scope, a post missing from the list may still be on the site', async () => {
  const site = await start();
  site.addPost({ content: ['Older'] });
  await accounts.set(site.url, { ...(await accounts.get(site.url))!, scopes: ['create', 'draft'] });
  site.fault({ status: 500 });
  const id = await queue(site, { content: 'Hello' });
  expect([await step(id), await step(id)]).toEqual(['checking', 'unsure']);
});

describe('a file', () => {
  async function queueAudio(site: Site) {
    await blobs.set('sound', new Blob(['RIFF\0\0\0\0WAVEfmt ', new Uint8Array(64)]));
    return queue(site, { type: 'audio', attachments: [{ id: 'sound', kind: 'audio', alt: '' }] });
  }

  test('is uploaded once, however often the post is tried', async () => {
    const site = await start();
    site.fault({ status: 503 });
    const id = await queueAudio(site);
    expect([await step(id), await retry(id)]).toEqual(['waiting', 'published']);
    expect(site.posts[0]!.properties.audio).toEqual(site.uploads.map(({ url }) => url));
  });

  test('waits for the site to say whether it has a media endpoint', async () => {
    const site = await start();
    await capabilities.set(site.url, { fetchedAt: 0 });
    site.fault({ on: 'GET /micropub', status: 503 });
    const id = await queueAudio(site);
    expect([await step(id), await retry(id)]).toEqual(['waiting', 'published']);
    expect(site.received('POST /media')).toHaveLength(1);
  });

  test('goes with the post where there is none, even with no words beside it', async () => {
    const site = await connected(closeAfterTest(await startMicropubExpress()));
    expect(await step(await queueAudio(site))).toBe('published');
    expect(site.received('POST /micropub')[0]!.text).toContain('name="audio"; filename=');
  });
});

import 'fake-indexeddb/auto';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { applyDeletion } from '@/lib/background/outbox/apply-deletion';
import { applyUpdate } from '@/lib/background/outbox/apply-update';
import { habitsOf } from '@/lib/records/habits';
import { submit } from '@/lib/micropub/client';
import { fetchSource } from '@/lib/micropub/fetch-source';
import { createPayload } from '@/lib/micropub/payload';
import type { Result, Site } from '@/lib/micropub/result';
import { fromMf2 } from '@/lib/post/from-mf2';
import type { Properties } from '@/lib/post/mf2';
import { blankPost, type Post } from '@/lib/post/post';
import type { Edit } from '@/lib/post/text-edit';
import { type Account, defaultAccountSettings } from '@/lib/records/account';
import { type Job, newEntry, type OutboxEntry } from '@/lib/records/outbox';
import { findPublished, recordDelivery } from '@/lib/records/published';
import { responses } from '@/lib/records/responses';
import { read, write } from '@/lib/storage/database';
import * as servers from '../../servers/index.ts';

function value<T>(result: Result<T>): T {
  if (result.kind !== 'ok') throw new Error(JSON.stringify(result));
  return result.value;
}

async function connect<S extends servers.Site>(server: S) {
  const account = { id: server.url, micropub: server.endpoint, settings: defaultAccountSettings } as Account;
  const habits: Site['habits'] = (source) => habitsOf(account, {}, source);
  const site: Site = {
    endpoint: server.endpoint,
    token: await server.issueToken(),
    tokenIn: 'header',
    habits,
  };
  const entry = (job: Job) => newEntry(crypto.randomUUID(), account.id, job, Date.now());
  return {
    server,
    entry,
    run(one: OutboxEntry) {
      const [attempt, job]: any[] = [{ entry: one, account, habits: habits() }, one.job];
      return job.editing
        ? applyUpdate(attempt, job.post, job.editing, site)
        : applyDeletion(attempt, job, site);
    },
    stored: (url: string) => server.posts.find((post) => post.url === url)?.properties,
    create: async (properties: Properties) =>
      value(await submit(site, createPayload({ type: ['h-entry'], properties }, 'json'))).url!,
    async edit(url: string, change: (post: Post) => Partial<Post>, more: Partial<Edit> = {}) {
      const source = value(await fetchSource(site, url));
      const original = fromMf2(source, { base: url });
      const editing = { url, source, original, loadedAt: Date.now(), ...more };
      return entry({ action: 'update', url, post: { ...original, ...change(original) }, editing });
    },
  };
}

let blog: Awaited<ReturnType<typeof connect<servers.Site>>>;
let indiekit: typeof blog;
let scripted: Awaited<ReturnType<typeof connect<servers.ScriptableSite>>>;

beforeAll(async () => {
  blog = await connect(await servers.startDemoBlog());
  indiekit = await connect(await servers.startIndiekit());
  scripted = await connect(await servers.startScriptable());
});
afterAll(() => Promise.all([blog, indiekit, scripted].map(({ server }) => server.close())));

describe.each([
  ['@benjifs/micropub', () => blog],
  ['Indiekit', () => indiekit],
])('%s', (_name, get) => {
  test('takes every kind of change in one edit', async () => {
    const { create, edit, run, stored } = get();
    const url = await create({
      name: ['Old'],
      content: ['Text'],
      summary: ['Short'],
      category: ['a', 'b'],
      mood: ['calm'],
    });
    const copy = 'https://example.org/1';
    const entry = await edit(url, () => ({
      title: 'New',
      summary: '',
      tags: ['a', 'c'],
      syndication: [copy],
    }));
    expect(value(await run(entry))).toEqual({ url });
    expect(stored(url)).toMatchObject({
      name: ['New'],
      category: ['a', 'c'],
      syndication: [copy],
      mood: ['calm'],
    });
    expect(stored(url)).not.toHaveProperty('summary');
  });

  test('keeps every photo when one alt text changes', async () => {
    const { create, edit, run, stored } = get();
    const photo = [1, 2, 3].map((n) => ({ value: `https://example.org/${n}.jpg`, alt: `Photo ${n}` }));
    const url = await create({ content: ['Three'], photo });
    const entry = await edit(url, ({ attachments }) => ({
      attachments: attachments.with(1, { ...attachments[1]!, alt: 'Middle' }),
    }));
    expect(value(await run(entry)).warning).toBeUndefined();
    expect(stored(url)!.photo!.map(({ url, alt }) => `${url.slice(-5)} ${alt}`)).toEqual([
      '1.jpg Photo 1',
      '2.jpg Middle',
      '3.jpg Photo 3',
    ]);
  });

  test('finishes an update whose answer was lost, and adds nothing twice', async () => {
    const { create, edit, run, stored, server } = get();
    const url = await create({ content: ['Lost'], category: ['a'] });
    const entry = await edit(url, () => ({ summary: 'Found', tags: ['a', 'b'] }));
    server.fault({ store: true, drop: true });
    expect((await run(entry)).kind).toBe('unknown');
    expect(value(await run(entry))).toEqual({ url });
    expect(stored(url)).toMatchObject({ summary: ['Found'], category: ['a', 'b'] });
  });

  test.each(['delete', 'undelete'] as const)('repeats %s when its answer was lost', async (action) => {
    const { create, entry, run, stored, server } = get();
    const url = await create({ content: [`To ${action}`] });
    if (action === 'undelete') value(await run(entry({ action: 'delete', url, title: '' })));
    const job = entry({ action, url, title: '' });
    server.fault({ store: true, drop: true });
    expect((await run(job)).kind).toBe('unknown');
    expect(value(await run(job)).url).toBe(url);
    expect(!!stored(url)).toBe(action === 'undelete');
  });
});

test('sends nothing over someone else’s change until told to', async () => {
  const { create, edit, run, stored, server } = scripted;
  const url = await create({ content: ['Old'], category: ['a'] });
  const mine = await edit(url, () => ({ content: 'Mine', tags: [] }));
  const insisting = await edit(url, () => ({ content: 'Mine', tags: [] }), { overwrite: true });
  // A first attempt that certainly failed must not soften the check.
  server.fault({ status: 503 });
  expect((await run(mine)).kind).toBe('not-delivered');
  stored(url)!.category!.push('theirs');
  await expect(run(mine)).rejects.toThrow('posts_conflict tags');
  expect(stored(url)!.content).toEqual(['Old']);
  value(await run(insisting));
  expect(stored(url)).toMatchObject({ content: ['Mine'], category: ['theirs'] });
});

test('waits while the post cannot be read, and stops if it is gone', async () => {
  const { create, edit, run, server, stored } = scripted;
  const url = await create({ content: ['Old'] });
  const entry = await edit(url, () => ({ content: 'New' }));
  server.fault({ on: 'GET /micropub', status: 500 });
  expect((await run(entry)).kind).toBe('not-delivered');
  server.fault({ on: 'GET /micropub', status: 404 });
  await expect(run(entry)).rejects.toThrow('posts_conflict_gone');
  expect(stored(url)!.content).toEqual(['Old']);
});

test('takes "nothing to update" for done only when the post shows it', async () => {
  const { create, edit, run, server } = scripted;
  const entry = await edit(await create({ content: ['Old'] }), () => ({ content: 'New' }));
  server.fault({ status: 400 });
  expect((await run(entry)).kind).toBe('refused');
  server.fault({ store: true, status: 400 });
  expect((await run(entry)).kind).toBe('ok');
});

test('says so when the site accepts a change and does not make it, or cannot show it', async () => {
  const { create, edit, run, server } = scripted;
  const url = await create({ content: ['Hi'], 'post-status': ['draft'] });
  const entry = await edit(url, () => ({ status: 'published' }), { assumed: 'record' });
  server.fault({ status: 200 });
  expect(value(await run(entry)).warning).toEqual({ key: 'posts_ignored', args: ['status'] });
  server.fault({ on: 'GET /micropub', status: 400, times: 3 });
  expect(value(await run(entry)).warning?.key).toBe('posts_unverified');
});

test.each([
  ['that the site reports', false],
  ['whose answer was lost', true],
])('follows a move %s, in this job and the next', async (_name, isLost) => {
  const { create, edit, entry, run, server, stored } = await connect(await servers.startScriptable());
  const url = await create({ name: ['Old'], content: ['Text'], summary: ['Short'], uid: ['1'] });
  const update = await edit(url, () => ({ title: 'New', summary: '' }));
  const removal = entry({ action: 'delete', url, title: '' });
  const moved = `${server.url}new`;
  const stop = server.route('POST /micropub', async (_request, usual) => {
    stop();
    await usual();
    server.posts[0]!.url = moved;
    return new Response(null, isLost ? { status: 504 } : { status: 201, headers: { location: moved } });
  });
  if (isLost) expect((await run(update)).kind).toBe('unknown');
  expect(value(await run(update))).toEqual({ url: moved });
  expect(stored(moved)).not.toHaveProperty('summary');
  expect(value(await run(removal))).toEqual({ url: moved });
  expect(server.posts).toEqual([]);
  await server.close();
});

test('a deletion that the site refuses is not called done', async () => {
  const { entry, run, server } = scripted;
  expect((await run(entry({ action: 'delete', url: `${server.url}nowhere`, title: '' }))).kind).toBe(
    'refused',
  );
});

test('the record follows a post through its life', async () => {
  const { entry, server } = scripted;
  const [url, page] = [`${server.url}mine`, 'https://example.org/page'];
  const deliver = (one: OutboxEntry) => write((tx) => recordDelivery(tx, one, { url }));
  const answers = async () => (await responses.all('example.org/page ')).map(({ type }) => type);
  const attachments = [{ id: 'p', kind: 'photo' as const, alt: '', isInline: true }];
  const post = blankPost({ type: 'reply', url: page, content: '![](attachment:p)', attachments });

  await deliver({ ...entry({ action: 'create', post }), uploads: { p: `${server.url}p.jpg` } });
  const found = await read((tx) => findPublished(tx, server.url, `${url}/`));
  expect(found?.post).toMatchObject({ content: `![](${server.url}p.jpg)`, attachments: [] });
  expect(await answers()).toEqual(['reply']);
  await deliver(entry({ action: 'delete', url, title: '' }));
  expect(await answers()).toEqual([]);
  await deliver(entry({ action: 'undelete', url, title: '' }));
  expect(await answers()).toEqual(['reply']);
  const editing = { url, source: { type: [], properties: {} }, original: post };
  await deliver(entry({ action: 'update', url, editing, post: { ...post, url: '' } }));
  expect(await answers()).toEqual([]);
});

// The servers that are known from their source or manual, and the unknown one.
import { describe, expect, test } from 'vitest';
import { blogCategories } from '@/lib/background/accounts/capability-cache';
import { configureAccount } from '@/lib/background/accounts/store';
import { editEntry } from '@/lib/background/outbox/service';
import type { Post } from '@/lib/post/post';
import { drafts } from '@/lib/records/draft';
import { receiptStatus } from '@/lib/records/outbox-status';
import { recognizeServer } from '@/lib/servers/table';
import type { ScriptableOptions } from '@/tests/servers/index';
import { startSite } from '@/tests/unit/accounts/background';
import { anyway, attempt, pinionOn, withAudio } from './pinion';

async function on(server: string, options?: ScriptableOptions) {
  const site = await startSite(options);
  const pinion = await pinionOn(site);
  await configureAccount(site.url, { server });
  const sent = () => site.received('POST /micropub');
  return { site, pinion, sent, last: () => sent().at(-1)! };
}

const photo = { id: 'p', kind: 'photo' as const, url: 'https://a.example/p.jpg', alt: 'A heron' };

test.each<[string | undefined, string, object]>([
  ['wordpress', 'https://a.example/blog/wp-json/micropub/1.0/endpoint', {}],
  ['wordpress', 'https://a.example/index.php?rest_route=%2Fmicropub%2F1.0%2Fendpoint', {}],
  ['micro.blog', 'https://micro.blog/micropub', {}],
  ['micro.blog', 'https://a.example/micropub', { destinationKeys: ['uid', 'microblog-default'] }],
  ['known', 'https://a.example/micropub/endpoint', {}],
  ['drupal', 'https://a.example/indieweb/micropub', {}],
  ['kirby', 'https://a.example/micropub', { mediaEndpoint: 'https://a.example/micropub-media-endpoint' }],
  [
    'goblog',
    'https://a.example/micropub',
    { mediaEndpoint: 'https://a.example/micropub/media', channels: [{ uid: 'en' }, { uid: 'en/posts' }] },
  ],
  [undefined, 'https://a.example/micropub', { mediaEndpoint: 'https://a.example/micropub/media' }],
  [undefined, 'https://wp-json.example/micropub', {}],
])('%s is recognised at %s by %j', (id, micropub, marks) =>
  expect(recognizeServer({ micropub, ...marks })?.id).toBe(id),
);

test.each([
  ['https://a.example/blog/wp-json/micropub/1.0/endpoint', 'https://a.example/blog'],
  ['https://a.example/index.php?rest_route=/micropub/1.0/endpoint', 'https://a.example'],
  ['https://a.example/?micropub=endpoint', 'https://a.example'],
])('the editor of %s is under %s', (micropub, home) =>
  expect(recognizeServer({ micropub })!.editorUrl!(micropub, { isDeleted: false })).toBe(
    `${home}/wp-admin/edit.php`,
  ),
);

describe('a promise to hide a post', () => {
  test.each<[string, object, Partial<Post>, string | undefined]>([
    ['', {}, { status: 'draft' }, 'ask_draft'],
    ['', {}, { visibility: 'private' }, 'ask_private'],
    ['', { 'post-status': ['published', 'draft'] }, { status: 'draft' }, undefined],
    ['', { visibility: ['public', 'private'] }, { status: 'draft', visibility: 'private' }, undefined],
    ['known', {}, { status: 'draft' }, 'ask_draft'],
    ['known', {}, { visibility: 'unlisted' }, 'ask_unlisted'],
    ['known', {}, { visibility: 'private' }, undefined],
    ['known', { 'post-status': ['draft'] }, { status: 'draft' }, undefined],
    ['drupal', {}, { visibility: 'private' }, 'ask_private'],
    ['micro.blog', {}, { visibility: 'private' }, 'ask_private'],
    ['goblog', { visibility: ['public'] }, { visibility: 'private' }, 'ask_private'],
  ])('on "%s" with %j, for %j, leads to %s', async (server, config, fields, question) => {
    const { pinion, sent } = await on(server, { config: { ...config } });
    expect((await pinion.post({ content: 'Secret', ...fields })).problem?.key).toBe(question);
    expect(sent()).toHaveLength(question ? 0 : 1);
  });

  test('is asked about again on Retry, and can be kept as a draft or sent', async () => {
    const { pinion, sent } = await on('');
    const { id } = await pinion.post({ content: 'Kept', status: 'draft' });
    await attempt(id);
    await editEntry(id);
    expect([sent(), await drafts.all()]).toMatchObject([[], [{ post: { content: 'Kept' } }]]);
    expect(receiptStatus(await anyway(await pinion.post({ content: 'Sent', status: 'draft' })))).toBe(
      'Saved as a draft',
    );
  });

  test('is asked about when an edit makes it, and before an undelete', async () => {
    const { pinion } = await on('');
    const { url } = await pinion.post({ content: 'Public' });
    const asked = await pinion.edit(url, { visibility: 'private' });
    expect(asked.problem?.key).toBe('ask_private');
    await anyway(asked);
    await pinion.delete(url);
    expect((await pinion.undelete(url)).problem?.key).toBe('ask_undelete');
  });
});

test.each([
  ['', 'Sent with a future date; your site may show it at once'],
  ['micro.blog', 'Scheduled'],
])('a future date on "%s" is reported as %s', async (server, text) => {
  const { pinion } = await on(server);
  expect(receiptStatus(await pinion.post({ content: 'Later', published: '2040-01-01T00:00:00Z' }))).toBe(
    text,
  );
});

test('a post that gets the address of an earlier one says so, and its text is kept', async () => {
  const { site, pinion } = await on('');
  const { url } = await pinion.post({ content: 'First' });
  site.fault({ status: 202, headers: { location: url } });
  expect((await pinion.post({ content: 'Second' })).warning?.key).toBe('outbox_same_address');
  expect(await drafts.all()).toMatchObject([{ post: { content: 'Second' } }]);
});

test('Micro.blog is told to cross-post nowhere, and gets only replacements', async () => {
  const { site, pinion, last } = await on('micro.blog');
  const { url } = await pinion.post({ title: 'Title', content: 'Text', tags: ['a', 'b'] });
  expect(last().json.properties['mp-syndicate-to']).toEqual(['']);
  await pinion.edit(url, { title: '', tags: ['b', 'c'] });
  expect(last().json).toEqual({ action: 'update', url, replace: { name: [''], category: ['b', 'c'] } });
  await configureAccount(site.url, { encoding: 'form' });
  await pinion.post({ content: 'Form' });
  expect(last().text).toContain('mp-syndicate-to=');
});

test('every request about a post names its blog', async () => {
  const destination = 'https://second.example/';
  const { site, pinion, sent } = await on('', {
    config: { destination: [{ uid: 'first' }, { uid: destination }] },
  });
  const before = site.requests.length;
  const { url } = await pinion.post({ destination, ...(await withAudio()) });
  await pinion.edit(url, { content: 'Edited' });
  await pinion.delete(url);
  await pinion.undelete(url);
  site.route(
    (request) => request.query.get('q') === 'category',
    () => Response.json({ categories: ['Boats'] }),
  );
  expect(await blogCategories(site.url, destination)).toEqual(['Boats']);
  expect([site.uploads.length, sent().length]).toEqual([1, 4]);
  const unnamed = site.requests
    .slice(before)
    .filter(({ query, text }) => query.get('mp-destination') !== destination && !text.includes(destination));
  expect(unnamed).toEqual([]);
});

test('Known gets a photo in a form, and no update or deletion that it would misread', async () => {
  const { site, pinion, sent, last } = await on('known');
  await configureAccount(site.url, { contentFormat: 'html' });
  const { url } = await pinion.post({ content: '*Hi*', attachments: [photo] });
  expect([...new URLSearchParams(last().text)]).toEqual([
    ['h', 'entry'],
    ['content[html]', '<p><em>Hi</em></p>'],
    ['photo[]', photo.url],
  ]);
  expect((await pinion.edit(url, { content: 'New' })).problem).toEqual({ key: 'cannot_update', args: [url] });
  expect((await pinion.delete(url)).problem).toEqual({ key: 'cannot_delete', args: [url] });
  expect(sent()).toHaveLength(1);
  await pinion.delete(`${site.url}view/12ab`);
  expect(last().text).toMatch(/^action=delete&url=/);
});

test('GoBlog is known by its front matter, which is not edited or sent back', async () => {
  const { site, pinion, last } = await on('');
  const { url } = site.addPost({
    content: ['---\nblog: en\npath: /posts/1\nstatus: published\n---\nOld\n\n---\n\nrule'],
  });
  await pinion.edit(url, ({ content }) => ({ content: content.replace('Old', 'New') }));
  expect(last().json.replace).toEqual({ content: ['New\n\n---\n\nrule'] });
});

test('GoBlog gets HTML as a string, and no status that would cancel a schedule', async () => {
  const { pinion, last } = await on('goblog');
  const { url } = await pinion.post({
    content: '<b>Hi</b>',
    isHtml: true,
    status: 'published',
    published: '2040-01-01T00:00:00Z',
  });
  expect(last().json.properties).toEqual({ content: ['<b>Hi</b>'], published: ['2040-01-01T00:00:00Z'] });
  expect((await pinion.edit(url, { content: 'New' })).problem?.key).toBe('ask_scheduled');
});

test.each(['goblog', ''])('on "%s", a deletion whose answer was lost is not repeated', async (server) => {
  const { site, pinion, sent } = await on(server);
  const { url, properties } = site.addPost({ content: ['Text'] });
  site.fault({ status: 502 });
  const { id } = await pinion.delete(url);
  properties['post-status'] = ['published-deleted'];
  expect(await attempt(id)).toMatchObject({ action: 'delete' });
  expect(sent()).toHaveLength(1);
});

test('Drupal gets alt text beside bare URLs, and HTML in an update as a string', async () => {
  const { site, pinion, last } = await on('drupal');
  await pinion.post({ type: 'photo', attachments: [photo] });
  expect(last().json.properties).toEqual({ photo: [photo.url], 'mp-photo-alt': ['A heron'] });
  const { url } = site.addPost({ content: [{ html: '<p><em>Old</em></p>' }] });
  await pinion.edit(url, { content: '*New*', tags: ['a'] });
  expect(last().json.replace).toEqual({ content: ['<p><em>New</em></p>'], category: ['a'] });
});

test('Kirby gets its own name for the slug, and bare photos', async () => {
  const { pinion, last } = await on('kirby');
  await pinion.post({ slug: 'heron', attachments: [photo] });
  expect(last().json.properties).toEqual({ photo: [photo.url], slug: ['heron'] });
});

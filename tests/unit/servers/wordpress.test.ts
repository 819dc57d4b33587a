import { beforeEach, expect, test } from 'vitest';
import { refreshCapabilities } from '@/lib/background/accounts/capability-cache';
import { configureAccount } from '@/lib/background/accounts/store';
import { escapeHtml } from '@/lib/post/escape';
import type { Post } from '@/lib/post/post';
import { categories } from '@/lib/records/account';
import { pageChecks } from '@/lib/records/page-check';
import { startLikeWordPress } from '@/tests/servers/like-wordpress';
import { closeAfterTest } from '@/tests/unit/accounts/background';
import { anyway, page, pinionOn, withAudio } from './pinion';

let site: Awaited<ReturnType<typeof startLikeWordPress>>;
let pinion: Awaited<ReturnType<typeof pinionOn>>;
beforeEach(async () => {
  site = closeAfterTest(await startLikeWordPress());
  pinion = await pinionOn(site);
});

const target = 'https://other.example/a';
const file = (kind: 'photo' | 'audio' | 'video', alt = '') => ({
  id: kind,
  kind,
  alt,
  url: `${site.url}files/${kind}`,
});
const count = (text: unknown, part: string) => String(text).split(part).length - 1;
const editorOf = (url?: string) => `${site.url}wp-admin/post.php?post=${site.stored(url).id}&action=edit`;

test.each<[string, () => Partial<Post>, string[]]>([
  [
    'a photo',
    () => ({ type: 'photo', attachments: [file('photo', 'A heron')] }),
    ['files/photo" alt="A heron"'],
  ],
  ['audio', () => ({ type: 'audio', attachments: [file('audio')] }), ['<audio']],
  ['a video', () => ({ type: 'video', attachments: [file('video')] }), ['<video']],
  ['a reply', () => ({ type: 'reply', url: target }), [`href="${target}"`]],
  ['a bookmark', () => ({ type: 'bookmark', url: target }), [`href="${target}"`]],
  ['an RSVP', () => ({ type: 'rsvp', url: target, rsvp: 'maybe' }), [`href="${target}"`, 'value="maybe"']],
  [
    'an event',
    () => ({ type: 'event', title: 'Fair', start: '2031-03-04T10:00:00+00:00', place: 'The Library' }),
    ['>2031-03-04T10', '>The Library<'],
  ],
])('%s shows whole, and still does after its text and tags are edited', async (_name, fields, marks) => {
  const { url } = await pinion.post({ content: 'A tpyo', ...fields() });
  const once = marks.map(() => 1);
  const shown = await page(url);
  expect(marks.map((mark) => count(shown, mark))).toEqual(once);
  expect((await pinion.open(url)).original).toMatchObject({
    ...fields(),
    content: 'A tpyo',
    attachments: expect.anything(),
  });

  expect(await pinion.edit(url, { content: 'A typo', tags: ['a'] })).toMatchObject({ url, action: 'update' });
  expect((await pinion.edit(url, { tags: ['b'] })).warning).toBeUndefined();
  const edited = await page(url);
  expect([...marks, 'A typo', '"e-content"'].map((mark) => count(edited, mark))).toEqual([...once, 1, 1]);
  expect(site.stored(url).tags).toEqual(['b']);
});

test('a changed target, alt text or file reaches the page, and removed text leaves it', async () => {
  const like = await pinion.post({ type: 'like', url: target });
  await pinion.edit(like.url, { url: `${target}2` });
  expect(site.stored(like.url).body.match(/href="[^"]*"/g)).toEqual([`href="${target}2"`]);

  const { url } = await pinion.post({ content: 'Caption', attachments: [file('photo', 'Old')] });
  await pinion.edit(url, ({ attachments }) => ({
    content: '',
    attachments: [{ ...attachments[0]!, alt: 'New' }],
  }));
  expect(site.stored(url).body).toMatch(/^<div class="e-content">\s*<p><img [^>]*alt="New"><\/p>\s*<\/div>$/);
  await pinion.edit(url, { type: 'note', content: 'Gone', attachments: [] });
  expect(site.stored(url).body).not.toContain('<img');
});

test('the photo of a post from another app stays, once', async () => {
  const photo = [{ value: `${site.url}uploads/a.png`, alt: 'A heron' }];
  const headers = { authorization: `Bearer ${await site.issueToken()}`, 'content-type': 'application/json' };
  const body = JSON.stringify({ type: ['h-entry'], properties: { content: ['A tpyo'], photo } });
  const url = (await fetch(site.endpoint, { method: 'POST', headers, body })).headers.get('location')!;
  await pinion.edit(url, { content: 'A typo' });
  expect(site.stored(url).body).toMatch(/A typo.*<img [^>]*a\.png" alt="A heron"><\/p>\s*<\/div>$/s);
  expect((await pinion.open(url)).original.attachments).toHaveLength(1);
});

test.each(['json', 'form'] as const)('backslashes and links survive, sent as %s', async (encoding) => {
  await configureAccount(site.url, { encoding });
  for (const content of ['`printf("a\\n")` <https://a.example/x>', 'C:\\\\new, (https://a.example/x).']) {
    const { url } = await pinion.post({ content });
    expect(site.stored(url).body).toMatch(/(a|C:&#92;)&#92;n.*href="https:\/\/a.example\/x"/);
    expect((await pinion.open(url)).original.content).toBe(content);
  }
});

test('a new title keeps the address and its backslash, and a new date is followed', async () => {
  const { url } = await pinion.post({ type: 'article', title: `Title ${Math.random()}`, content: 'Text' });
  expect(await pinion.edit(url, { title: 'C:\\new <b>' })).toMatchObject({ url });
  expect((await pinion.open(url)).original.title).toBe('C:\\new <b>');
  const moved = await pinion.edit(url, { published: '2020-02-03T12:00:00+00:00' });
  expect(moved.url).toContain('/2020/02/03/');
  await pinion.delete(moved.url);
  await pinion.undelete(moved.url);
  expect(await page(moved.url)).toContain('Text');
});

test.each<[Partial<Post>, Partial<Post>, string]>([
  [{}, { visibility: 'private' }, 'publish'],
  [{}, { status: 'draft' }, 'publish'],
  [{ status: 'draft' }, { status: 'published' }, 'draft'],
])('a change from %j to %j is refused, with the way to the editor', async (from, to, status) => {
  const { url } = await pinion.post({ content: 'Text', ...from });
  expect((await pinion.edit(url, to)).problem).toEqual({
    key: 'cannot_change_status',
    args: [editorOf(url)],
  });
  expect(site.stored(url).status).toBe(status);
});

test('where it is not recognised, its reply still shows that the post stayed public', async () => {
  await configureAccount(site.url, { server: 'standard' });
  const { url } = await pinion.post({ content: 'Text' });
  expect(await pinion.edit(url, { visibility: 'private' })).toMatchObject({ ignored: ['visibility'] });
  expect(await pageChecks.all()).toMatchObject([{ finding: { kind: 'exposed', hiding: 'private' } }]);
});

test.each<[Partial<Post>, string]>([
  [{ status: 'draft' }, 'draft'],
  [{ visibility: 'private' }, 'private'],
  [{ published: '2040-01-01T00:00:00+00:00' }, 'scheduled'],
])('a post with %j can be edited, and is not restored unasked', async (fields, standing) => {
  const { url, ...receipt } = await pinion.post({ content: 'Hidden', ...fields });
  expect(receipt).toMatchObject({ standing });
  for (const content of ['Once', 'Twice'])
    expect((await pinion.edit(url, { content })).state).toBeUndefined();
  await pinion.delete(url);
  const asked = await pinion.undelete(url);
  expect(asked.problem).toEqual({
    key: 'ask_undelete_publishes',
    args: [`${site.url}wp-admin/edit.php?post_status=trash`],
  });
  expect(await page(url)).toBe(404);
});

test('a post from the editor is never updated, but can be deleted and restored', async () => {
  const url = site.writeInEditor();
  const before = site.stored(url);
  const problem = { key: 'cannot_update_foreign', args: [editorOf(url)] };
  expect((await pinion.open(url)).risk).toEqual(problem);
  expect((await anyway(await pinion.edit(url, { tags: ['new'] }))).problem).toEqual(problem);
  await pinion.delete(url);
  await pinion.undelete(url);
  expect(site.stored(url)).toEqual(before);
});

test('tags set in the editor stay, and text changed there is not overwritten unasked', async () => {
  const { url } = await pinion.post({ type: 'reply', url: target, content: 'Some *text*', tags: ['mine'] });
  await site.changeInEditor(url, { tags: ['mine', 'theirs'] });
  await pinion.edit(url, { tags: [] });
  const { body, tags } = site.stored(url);
  expect(tags).toEqual(['theirs']);

  for (const changed of [
    body.replace('Some', 'More'),
    `${body}<p>Added</p>`,
    body.replace('Some', '<b>Some</b>'),
  ]) {
    await site.changeInEditor(url, { body: changed });
    const asked = await pinion.edit(url, { tags: ['x'] });
    expect(asked.problem).toEqual({ key: 'ask_changed_in_editor', args: [editorOf(url)] });
    expect(site.stored(url).body).toBe(changed);
  }
  await anyway(await pinion.edit(url, { content: 'Mine after all' }));
  expect(site.stored(url).body).toContain('Mine after all');
});

test('categories are suggested as they are written', async () => {
  await pinion.post({ content: 'Text', tags: ['Food & Drink'] });
  await refreshCapabilities(site.url, true);
  expect(await categories.get(site.url)).toContain('Food & Drink');
});

test('a file over the limit of PHP is too large, not an outage', async () => {
  expect(await pinion.post(await withAudio(3_000_000))).toMatchObject({
    state: { kind: 'refused' },
    failure: { cause: 'too-large' },
  });
});

test('a work shows on the page once, also after an edit', async () => {
  const { url } = await pinion.post({
    type: 'read',
    title: 'Salt & <Tides>',
    creator: 'A Keeper',
    content: 'Good.',
  });
  expect((await pinion.open(url)).original).toMatchObject({
    type: 'read',
    title: 'Salt & <Tides>',
    content: 'Good.',
  });
  await pinion.edit(url, { content: 'Very good.' });
  expect(await page(url)).toContain('Very good.');
  expect(count(await page(url), `${escapeHtml('Salt & <Tides>')} – A Keeper`)).toBe(1);
});

test('a check-in goes as a card, whose name is not read as HTML', async () => {
  const { url } = await pinion.post({ type: 'checkin', place: 'The <Pier>' });
  expect(site.requests.findLast(({ method }) => method === 'POST')!.json.properties.checkin).toEqual([
    { type: ['h-card'], properties: { name: ['The &#60;Pier>'] } },
  ]);
  expect((await pinion.open(url)).original.place).toBe('The <Pier>');
});

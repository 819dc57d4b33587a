import { beforeEach, expect, test } from 'vitest';
import { configureAccount } from '@/lib/background/accounts/store';
import { resolveFinding } from '@/lib/background/page-checks/findings';
import { lookBeforeEdit, runPageChecks } from '@/lib/background/page-checks/run';
import type { Post } from '@/lib/post/post';
import { accounts } from '@/lib/records/account';
import { receipts } from '@/lib/records/outbox';
import { receiptStatus } from '@/lib/records/outbox-status';
import { pageChecks } from '@/lib/records/page-check';
import { html, type ScriptableSite } from '@/tests/servers/index';
import { skipAhead, startSite } from '@/tests/unit/accounts/background';
import { attempt, pinionOn } from './pinion';

let site: ScriptableSite;
let pinion: Awaited<ReturnType<typeof pinionOn>>;
beforeEach(async () => {
  site = await startSite({ config: { 'post-status': ['draft'], visibility: ['public', 'private'] } });
  pinion = await pinionOn(site);
});

/** Lets time pass until so many looks are made, and gives what was found. */
async function looks(most = Infinity) {
  for (let when, made = 0; made < most && (when = (await pageChecks.all())[0]?.looks[0]); made++) {
    skipAhead(when - Date.now());
    await runPageChecks();
  }
  return (await pageChecks.all()).flatMap(({ finding }) => finding ?? []);
}

const visits = () => site.received('GET /posts/1');
const content = 'Herons stand in the shallows at dawn';
const photo = { id: 'p', kind: 'photo' as const, alt: '', url: 'https://a.example/heron.jpg' };

test.each<[Partial<Post>, string]>([
  [{ status: 'draft', content }, 'draft'],
  [{ visibility: 'private', content: 'Hi' }, 'private'],
  [{ visibility: 'private', type: 'photo', attachments: [photo] }, 'private'],
])('%j that anyone can read raises an alarm, is remembered, and can be deleted', async (fields, hiding) => {
  const { url } = await pinion.post(fields);
  expect(await looks()).toEqual([{ kind: 'exposed', hiding }]);
  expect(visits().map(({ headers }) => headers.authorization ?? headers.cookie)).toEqual([undefined]);
  expect((await pinion.post(fields)).problem?.key).toBe(`ask_${hiding}`);
  await attempt((await resolveFinding(url, 'delete'))!);
  expect([site.posts, await pageChecks.all()]).toEqual([[], []]);
});

test.each<[string, () => Response]>([
  ['a 404 that quotes it', () => html(`<p>Hi</p>`, 404)],
  ['a login page', () => html('<title>Hi</title><p>This is hidden. Hi, please log in.</p>')],
  ['an error', () => html('', 500)],
  ['a redirect to itself', () => new Response(null, { status: 302, headers: { location: '/posts/1' } })],
])('%s raises no alarm, and the looks end', async (_name, answer) => {
  site.route('GET /posts/1', answer);
  await pinion.post({ status: 'draft', content: 'Hi' });
  expect(await looks()).toEqual([]);
  expect(await pageChecks.all()).toEqual([]);
  expect(visits().length).toBeGreaterThanOrEqual(3);
  expect(visits().length).toBeLessThanOrEqual(12);
});

test('a cache that shows a post for a moment after it was hidden raises no alarm', async () => {
  const { url } = await pinion.post({ content });
  await pinion.edit(url, { visibility: 'private' });
  expect(await looks(1)).toEqual([]);
  site.route('GET /posts/1', () => html('', 404));
  expect(await looks()).toEqual([]);
});

test('an accepted post becomes live, with its copies, and its real address is never asked early', async () => {
  site.fault({ store: true, status: 202, headers: { location: `${site.url}posts/1` } });
  const building = site.route('GET /posts/1', () => html('', 404));
  const { id } = await pinion.post({ content, syndicateTo: ['a'] });
  await looks(2);
  expect(receiptStatus((await receipts.get(id))!)).toBe('Accepted; it may not be live yet');
  building();
  site.posts[0]!.properties.syndication = ['https://social.example/1', 'javascript:alert(1)'];
  await looks();
  const receipt = (await receipts.get(id))!;
  expect([receiptStatus(receipt), receipt.copies]).toEqual(['Live', ['https://social.example/1']]);
  expect(new Set(visits().map(({ url }) => url.search)).difference(new Set([''])).size).toBe(3);
});

test('a page is followed on the site, and never off it', async () => {
  const other = await startSite({ host: '127.0.0.2' });
  site.route('GET /posts/1', () => Response.redirect(site.serve('/posts/1/', `<p>${content}</p>`), 301));
  site.route('GET /posts/2', () => Response.redirect(other.url, 301));
  const [{ id }] = [
    await pinion.post({ content }),
    await looks(),
    await pinion.post({ content: 'Two' }),
    await looks(),
  ];
  site.fault({ status: 201, headers: { location: other.url } });
  await pinion.post({ content: 'Three' });
  await looks();
  expect([(await receipts.get(id))!.isLive, other.requests]).toEqual([true, []]);
});

test('a photo that an edit lost is reported, unless the page never showed it', async () => {
  const { url } = await pinion.post({ content, attachments: [photo] });
  site.route('GET /posts/1', () => html(`<p>${site.posts[0]!.properties.content![0]}</p>`));
  await pinion.edit(url, { content: `${content}!` });
  expect(await looks()).toEqual([{ kind: 'vanished', links: [photo.url] }]);

  await lookBeforeEdit({ accountId: site.url, url }, (await pinion.open(url)).original);
  await pinion.edit(url, { content });
  expect(await looks()).toEqual([]);
});

test.each(['Some **bold** words', 'See [this](https://a.example/)'])(
  '%s shown as typed is mended',
  async (text) => {
    const { url } = await pinion.post({ content: text });
    expect(await looks()).toEqual([{ kind: 'markdown' }]);
    await attempt((await resolveFinding(url, 'mend'))!);
    expect(site.posts[0]!.properties.content![0].html).toMatch(/<strong>bold|<a href/);
    expect([await looks(), (await accounts.get(site.url))!.settings.contentFormat]).toEqual([[], 'html']);
  },
);

test('Markdown that is meant to show, or shows only in a heading, is left alone', async () => {
  await pinion.post({ content: 'Type `**bold**` for bold' });
  expect(await looks()).toEqual([]);
  site.route('GET /posts/2', () => html('<h1>A **b**</h1><div class="e-content">A <strong>b</strong></div>'));
  await pinion.post({ content: 'A **b**' });
  expect(await looks()).toEqual([]);
});

test('a site that says "too many" is left alone, and an account can switch looking off', async () => {
  site.route('GET /posts/1', () => html('', 429));
  await pinion.post({ content });
  await looks(1);
  expect((await pageChecks.all())[0]!.looks[0]! - Date.now()).toBeGreaterThan(600_000);
  await configureAccount(site.url, { checksPages: false });
  await looks();
  await pinion.post({ content: 'Two', status: 'draft' });
  expect([visits().length, await pageChecks.all()]).toEqual([1, []]);
});

test('a site that shows every post as typed brings five offers, not one for each', async () => {
  for (let count = 1; count <= 7; count++) {
    await pinion.post({ content: `Some **bold** words, ${count} times over` });
    skipAhead(3000);
    await runPageChecks();
  }
  expect((await pageChecks.all()).map(({ finding }) => finding?.kind)).toEqual(Array(5).fill('markdown'));
});

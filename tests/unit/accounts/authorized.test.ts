import { describe, expect, test } from 'vitest';
import { closeAfterTest, connected, granted, signIn, skipAhead, startSite } from './background';
import { checkAllAccess } from '@/lib/background/accounts/access';
import { accounts, defaultAccountSettings } from '@/lib/records/account';
import { withToken } from '@/lib/background/accounts/authorized';
import { credentials } from '@/lib/records/credentials';
import { removeAccount } from '@/lib/background/remove-account';
import { configureAccount } from '@/lib/background/accounts/store';
import { query, submit } from '@/lib/micropub/client';
import { createPayload } from '@/lib/micropub/payload';
import { readSettings } from '@/lib/records/settings';
import { oauthError, type Site, startDemoBlog } from '@/tests/servers/index';

const note = createPayload({ type: ['h-entry'], properties: { content: ['Hello'] } }, 'form');
const post = ({ url }: Site) => withToken(url, (site) => submit(site, note));
const ask = ({ url }: Site) => withToken(url, (site) => query(site, { q: 'config' }));
const statusOf = async ({ url }: Site) => (await accounts.get(url))!.status;
const refreshes = (site: Site) =>
  site.received('POST /token').filter(({ text }) => text.includes('refresh_token'));
const startBlog = async () => connected(closeAfterTest(await startDemoBlog({ tokenLifetime: 600 })));

describe('against oidc-provider', () => {
  test('a token is renewed before it runs out, again and again', async () => {
    const blog = await startBlog();
    for (const count of [1, 2]) {
      skipAhead(560_000);
      expect((await post(blog)).kind).toBe('ok');
      expect(refreshes(blog)).toHaveLength(count);
    }
    expect(blog.received('POST /micropub').map(({ status }) => status)).toEqual([201, 201]);
  });

  test('many rejected requests share one renewal', async () => {
    const blog = await startBlog();
    blog.expireTokens();
    const results = await Promise.all(Array.from({ length: 6 }, () => ask(blog)));
    expect(results.map(({ kind }) => kind)).toEqual(Array(6).fill('ok'));
    expect(refreshes(blog)).toHaveLength(1);
  });

  test('the rotated token is stored before it is used', async () => {
    const blog = await startBlog();
    const before = (await credentials.get(blog.url))!.grant;
    skipAhead(560_000);
    const result = await withToken(blog.url, async ({ token }) => ({
      kind: 'ok',
      value: [token, (await credentials.get(blog.url))!.grant] as const,
    }));
    const [token, stored] = result.kind === 'ok' ? result.value : [];
    expect(stored?.accessToken).toBe(token);
    expect(stored?.refreshToken).not.toBe(before.refreshToken);
  });

  test('a site that refuses every token gets one renewal and one more try', async () => {
    const blog = await startBlog();
    blog.fault({ status: 401, times: 9 });
    expect(await post(blog)).toMatchObject({ kind: 'signed-out', cause: 'token' });
    expect([refreshes(blog).length, blog.received('POST /micropub').length]).toEqual([1, 2]);
  });

  test('a revoked grant signs out, and its refresh token is not tried twice', async () => {
    const blog = await startBlog();
    blog.revokeTokens();
    for (const _ of [1, 2]) expect(await post(blog)).toMatchObject({ kind: 'signed-out', cause: 'token' });
    expect([await statusOf(blog), refreshes(blog).length]).toEqual(['signed-out', 1]);
  });

  test('a token endpoint that is down signs nobody out', async () => {
    const blog = await startBlog();
    const outage = blog.fault({ on: 'POST /token', status: 503, times: 9 });
    skipAhead(560_000);
    expect((await post(blog)).kind, 'the old token is still good').toBe('ok');
    skipAhead(100_000);
    expect((await post(blog)).kind).toBe('not-delivered');
    expect(await statusOf(blog)).toBe('connected');
    outage.release();
    expect((await post(blog)).kind).toBe('ok');
  });

  test('a 403 for a missing scope is told from the same 403 for a dead token', async () => {
    const blog = closeAfterTest(await startDemoBlog());
    await signIn({ address: blog.url, way: 'token' }, await blog.issueToken('update'));
    expect(await post(blog)).toMatchObject({ status: 403, cause: 'scope' });
    expect(await statusOf(blog)).toBe('connected');
    blog.revokeTokens();
    expect(await post(blog)).toMatchObject({ status: 403, cause: 'token' });
    expect(await statusOf(blog)).toBe('signed-out');
  });
});

test('a 401 that names the scope leaves the account signed in', async () => {
  const site = await connected(await startSite());
  site.fault({ status: 401, body: { error: 'insufficient_scope' } });
  expect(await post(site)).toMatchObject({ cause: 'scope' });
  expect(await statusOf(site)).toBe('connected');
});

test('a host that drops the header is named, and the token then travels in the body alone', async () => {
  const site = await startSite();
  site.route('/micropub', (request, usual) => {
    const token = new URLSearchParams(request.text).get('access_token');
    if (!token || request.headers.authorization) return oauthError(401, 'unauthorized');
    request.headers.authorization = `Bearer ${token}`;
    return usual();
  });
  await connected(site);
  expect(await post(site)).toMatchObject({ cause: 'header-stripped' });
  await configureAccount(site.url, { tokenIn: 'body' });
  expect(await statusOf(site)).toBe('connected');
  expect((await post(site)).kind).toBe('ok');
});

test('a withdrawn permission stops requests until it is back', async () => {
  const site = await connected(await startSite());
  const { connectedAt } = (await accounts.get(site.url))!;
  granted.clear();
  expect(await post(site)).toEqual({ kind: 'signed-out', cause: 'permission' });
  expect([await statusOf(site), site.received('POST /micropub')]).toEqual(['no-permission', []]);
  granted.add('http://127.0.0.1/*');
  skipAhead(1000);
  await checkAllAccess();
  expect(await statusOf(site)).toBe('connected');
  expect((await accounts.get(site.url))!.connectedAt).toBeGreaterThan(connectedAt);
});

test('an account from a backup stays signed out, whatever the permissions', async () => {
  const site = await startSite();
  const settings = defaultAccountSettings;
  await accounts.set(site.url, {
    id: site.url,
    micropub: site.endpoint,
    status: 'signed-out',
    connectedAt: 0,
    settings,
  });
  granted.clear();
  await checkAllAccess();
  expect(await statusOf(site)).toBe('signed-out');
});

test('removal revokes the older way, and keeps a permission that another account needs', async () => {
  const [first, second] = [await connected(await startSite()), await connected(await startSite())];
  const { accessToken } = (await credentials.get(first.url))!.grant;
  expect(await removeAccount(first.url, false)).toBe('revoked');
  expect(
    (await query({ endpoint: first.endpoint, token: accessToken, tokenIn: 'header' }, { q: 'config' })).kind,
  ).toBe('signed-out');
  expect([granted.size, (await readSettings()).defaultAccountId]).toEqual([1, second.url]);
  expect((await post(first)).kind).toBe('signed-out');

  await second.goDown();
  expect(await removeAccount(second.url, false)).toBe('unconfirmed');
  expect([granted.size, await credentials.all()]).toEqual([0, []]);
  await second.comeBack();
});

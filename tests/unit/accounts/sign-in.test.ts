import { expect, test, vi } from 'vitest';
import { connected, granted, settled, signIn, startSite } from './background';
import { accounts } from '@/lib/records/account';
import { signIns } from '@/lib/records/sign-in';
import { credentials } from '@/lib/records/credentials';
import { checkpoints } from '@/lib/background/accounts/sign-in/run';
import {
  cancelSignIn,
  continueSignIn,
  recoverSignIn,
  startSignIn,
} from '@/lib/background/accounts/sign-in/service';
import { configureAccount } from '@/lib/background/accounts/store';
import { readSettings } from '@/lib/records/settings';
import type { Site } from '@/tests/servers/index';

const linksTo = ({ url }: Site, micropub = `${url}micropub`) =>
  `<link rel=authorization_endpoint href=${url}auth><link rel=token_endpoint href=${url}token><link rel=micropub href=${micropub}>`;

const returnMe = (site: Site, me: string | undefined) =>
  site.route('POST /token', async (_, usual) => Response.json({ ...(await (await usual()).json()), me }));

test('an older server gives an account, and no secret stays behind in the attempt', async () => {
  const site = await connected(await startSite({ grantedScope: 'create' }));
  expect(await accounts.all()).toMatchObject([{ id: site.url, status: 'connected', scopes: ['create'] }]);
  expect(site.received('GET /auth')[0]!.query.get('client_id')).toBe('https://extension.example/');
  expect(await checkpoints.all()).toEqual([]);
  const { accessToken } = (await credentials.get(site.url))!.grant;
  expect(JSON.stringify([await signIns.all(), await accounts.all()])).not.toContain(accessToken);
});

test('WXT_CLIENT_ID is the client id, with a path, and WordPress then uses the window', async () => {
  vi.stubEnv('WXT_CLIENT_ID', 'https://client.example');
  const site = await startSite();
  site.serve('/', `<meta name=generator content=WordPress>${linksTo(site)}`);
  await connected(site);
  const { query } = site.received('GET /auth')[0]!;
  expect([query.get('client_id'), query.get('redirect_uri')]).toEqual([
    'https://client.example/',
    'https://extension.example/',
  ]);
  expect(query.has('me'), 'WordPress refuses a me with a port').toBe(false);
  expect((await accounts.get(site.url))!.settings.contentFormat).toBe('html');
});

test('a page in a legacy encoding is read', async () => {
  const site = await startSite();
  site.serve(
    '/',
    Buffer.from(`<meta charset=latin1>${linksTo(site, '/micropub?blog=caf\xe9')}`, 'latin1'),
    'text/html',
  );
  await connected(site);
  expect(site.received('GET /micropub?q=config')[0]!.query.get('blog')).toBe('café');
});

test('a page without end is read only as far as the size limit', async () => {
  const site = await startSite();
  site.serve('/', linksTo(site) + ' '.repeat(3_000_000));
  await connected(site);
  site.serve('/', ' '.repeat(3_000_000) + linksTo(site));
  expect((await signIn({ address: site.url })).state).toMatchObject({
    problem: { key: 'connect_no_micropub' },
  });
});

test('nothing is requested over plain http before the warning is accepted', async () => {
  const fetched = vi.spyOn(globalThis, 'fetch');
  const { state } = await signIn({ address: 'http://example.com/' });
  expect(state).toMatchObject({
    reason: 'unencrypted',
    hosts: ['example.com'],
    origins: ['http://example.com/*'],
  });
  await continueSignIn();
  expect((await settled()).state).toMatchObject({ kind: 'paused', reason: 'site' });
  expect(fetched).not.toHaveBeenCalled();
  fetched.mockRestore();
});

test('a plain http endpoint needs the warning too', async () => {
  const site = await startSite();
  site.serve('/', linksTo(site, 'http://api.example/micropub'));
  expect((await signIn({ address: site.url })).state).toMatchObject({
    reason: 'unencrypted',
    hosts: ['api.example'],
  });
});

test('a code is not repeated to where the token endpoint redirects', async () => {
  const [site, other] = [await startSite(), await startSite()];
  site.fault({ on: 'POST /token', status: 307, headers: { location: `${other.url}token` } });
  expect(await signIn({ address: site.url })).toMatchObject({ step: 'token', state: { kind: 'failed' } });
  expect(other.requests).toEqual([]);
});

test('a token endpoint that never answers times out by name', async () => {
  const site = await startSite();
  const held = site.fault({ on: 'POST /token', hang: true });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
  await startSignIn({ address: site.url });
  await held.reached;
  vi.advanceTimersByTime(20_000);
  expect(await settled()).toMatchObject({ step: 'token', state: { problem: { key: 'connect_timeout' } } });
});

test('two people on one host are two accounts, and the first stays the default', async () => {
  const site = await startSite();
  for (const name of ['writer', 'editor']) {
    returnMe(site, site.serve(`/${name}`, linksTo(site, `/micropub?user=${name}`)));
    await signIn({ address: site.url });
  }
  expect((await accounts.all()).map(({ id, micropub }) => [id, micropub])).toEqual([
    [`${site.url}editor`, `${site.endpoint}?user=editor`],
    [`${site.url}writer`, `${site.endpoint}?user=writer`],
  ]);
  expect((await readSettings()).defaultAccountId).toBe(`${site.url}writer`);
});

test('a me on another host is checked there, after asking, without a second approval', async () => {
  const [site, home] = [await startSite(), await startSite({ host: '127.0.0.2' })];
  returnMe(site, home.serve('/', linksTo(site)));
  expect((await signIn({ address: site.url })).state).toMatchObject({
    reason: 'profile',
    hosts: ['127.0.0.2'],
  });
  granted.add('http://127.0.0.2/*');
  await continueSignIn();
  expect((await settled()).state).toEqual({ kind: 'done', accountId: home.url });
  expect(site.received('GET /auth')).toHaveLength(1);
});

test("a server cannot sign in as someone else's site", async () => {
  const [site, other] = [await startSite(), await startSite()];
  returnMe(site, other.url);
  expect((await signIn({ address: site.url })).state).toMatchObject({
    problem: { key: 'connect_foreign_me' },
  });
  expect([await accounts.all(), await checkpoints.all()]).toEqual([[], []]);
});

test('reconnecting keeps the id and the settings, also when me gains a slash', async () => {
  const site = await startSite();
  const address = site.serve('/author', linksTo(site));
  await signIn({ address, way: 'token' }, await site.issueToken());
  await configureAccount(address, { encoding: 'form' });
  returnMe(site, site.serve('/author/', linksTo(site)));
  await signIn({ address });
  expect(await accounts.all()).toMatchObject([
    { id: address, request: { way: 'window' }, settings: { encoding: 'form' } },
  ]);
});

test('a pasted token works with endpoints by hand, and a wrong one is not kept', async () => {
  const site = await startSite({ media: false });
  const request = { address: 'https://example.com/', way: 'token', micropub: site.endpoint } as const;
  expect((await signIn(request, 'wrong')).state).toMatchObject({
    problem: { key: 'connect_token_rejected' },
  });
  expect((await signIn({ ...request, micropub: `${site.url}typo` }, 'any')).state).toMatchObject({
    problem: { key: 'connect_status' },
  });
  expect(await accounts.all()).toEqual([]);
  expect((await signIn(request, await site.issueToken())).state).toEqual({
    kind: 'done',
    accountId: request.address,
  });
});

test('a cancelled attempt stores nothing and gives its permission back', async () => {
  const site = await startSite();
  const held = site.fault({ on: 'POST /token', hang: true });
  await startSignIn({ address: site.url });
  await held.reached;
  await cancelSignIn();
  expect([...granted]).toEqual([]);
  granted.add('http://127.0.0.1/*');
  held.release();
  const other = await connected(await startSite());
  expect((await accounts.all()).map(({ id }) => id)).toEqual([other.url]);
});

test('a sign-in window that outlived the background is reported, not waited for', async () => {
  const request = { address: 'https://example.com/' };
  await signIns.set('current', {
    id: '1',
    request,
    way: 'window',
    step: 'approval',
    state: { kind: 'running' },
    origins: [],
  });
  await recoverSignIn();
  expect((await settled()).state).toMatchObject({ problem: { key: 'connect_interrupted' } });
});

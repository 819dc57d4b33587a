// What stands between Pinion and a server, and what servers put around their answers.
import { expect, test } from 'vitest';
import { parseBody } from '@/lib/http/body';
import { withoutSecrets } from '@/lib/http/secrets';
import { readItem } from '@/lib/post/read-source';
import { accounts } from '@/lib/records/account';
import { contentOf, html, type Site } from '@/tests/servers/index';
import { signIn, startSite } from '@/tests/unit/accounts/background';
import { pinionOn, withAudio } from './pinion';

const firewall =
  '<html><body><h1>Blocked by rule 949110</h1><script>log({"error":"x"})</script></body></html>';

test.each([
  ['POST /micropub', 403, firewall, {}],
  ['POST /media', 403, firewall, {}],
  ['POST /micropub', 403, 'Blocked by rule 949110', {}],
  ['POST /micropub', 401, 'Blocked by rule 949110', { 'www-authenticate': 'Basic realm="staging"' }],
])(
  '%s answered by a firewall with %i is refused, and the account stays',
  async (on, status, body, headers) => {
    const site = await startSite();
    const pinion = await pinionOn(site);
    site.fault({ on, status, body, headers });
    expect(await pinion.post(await withAudio())).toMatchObject({
      state: { kind: 'refused' },
      failure: { cause: 'blocked', said: 'Blocked by rule 949110' },
    });
    expect(await accounts.get(site.url)).toMatchObject({ status: 'connected' });
  },
);

test('a file that PHP dropped for its size is too large', async () => {
  const site = await startSite();
  const pinion = await pinionOn(site);
  site.fault({
    on: 'POST /media',
    status: 400,
    body: { error: 'invalid_request', error_description: 'No Files Attached' },
  });
  expect((await pinion.post(await withAudio())).failure.cause).toBe('too-large');
});

test('a page that a cache gives for a deletion is not taken for success', async () => {
  const site = await startSite();
  const pinion = await pinionOn(site);
  const { url } = site.addPost({ content: ['Text'] });
  site.fault({ status: 200, body: firewall });
  expect(await pinion.delete(url)).toMatchObject({ state: { kind: 'waiting' } });
});

/** The endpoint now answers only at its address with a slash. */
function moveToSlash(site: Site, path: string, status: number, method?: string) {
  site.route(
    (request) =>
      request.path === path &&
      !request.headers['x-passed-on'] &&
      request.method === (method ?? request.method),
    ({ url }) => new Response(null, { status, headers: { location: `${path}/${url.search}` } }),
  );
  site.route(`${path}/`, ({ url, method, headers, body }) =>
    fetch(site.origin + path + url.search, {
      method,
      headers: { ...(headers as object), 'x-passed-on': '1' },
      body: body.length > 0 ? body : undefined,
    }),
  );
}

test.each([
  ['/micropub', 301, undefined],
  ['/micropub', 302, 'POST'],
  ['/micropub', 308, 'POST'],
  ['/media', 301, undefined],
])(
  '%s redirected with %i for %s is posted to once, and its new address is remembered',
  async (path, status, method) => {
    const site = await startSite();
    const pinion = await pinionOn(site);
    moveToSlash(site, path, status, method);
    await pinion.post({ content: 'One', ...(await withAudio()) });
    const before = site.requests.length;
    await pinion.post({ content: 'Two', ...(await withAudio()) });
    expect([site.posts.map(contentOf), site.uploads.length]).toEqual([['One', 'Two'], 2]);
    expect(site.requests.slice(before).filter((request) => request.status === status)).toEqual([]);
  },
);

test('an endpoint that moved to another origin is named, and gets no token', async () => {
  const [site, other] = [await startSite(), await startSite()];
  const pinion = await pinionOn(site);
  site.fault({ status: 308, headers: { location: other.endpoint } });
  expect((await pinion.post({ content: 'Text' })).failure).toMatchObject({
    cause: 'redirected',
    said: other.endpoint,
  });
  expect(other.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);
  expect(await accounts.get(site.url)).toMatchObject({ status: 'connected' });
});

test.each([Buffer.from('/posts/café-朝').toString('latin1'), '/posts/caf%C3%A9-%E6%9C%9D'])(
  'the Location %s is encoded once',
  async (location) => {
    const site = await startSite();
    const pinion = await pinionOn(site);
    site.fault({ status: 201, headers: { location } });
    expect((await pinion.post({ content: 'Text' })).url).toBe(`${site.url}posts/caf%C3%A9-%E6%9C%9D`);
  },
);

test.each([
  '{"a":"}"}<!-- cached {"at":1} -->',
  '<br /><b>Warning</b>: in {main} on line 3<br />\n{"a":"}"}\n<b>Notice</b>',
  '<!-- {"cache":"a long note about it"} -->{"a":"}"}',
  '{"a":"}"}0',
  '{"a":"}"}\n<!DOCTYPE html><html></html>',
])('JSON is read from %j', (text) => expect(parseBody(text, 'text/html')).toEqual({ a: '}' }));

test.each([firewall, '<script>x = {"a":1}</script>', '{"a":'.repeat(50_000)])(
  'no JSON is read from page %#',
  (text) => expect(parseBody(text, 'text/html')).toBeUndefined(),
);

test('a token reply with a comment after it connects', async () => {
  const site = await startSite();
  site.route('POST /token', async (_request, usual) =>
    html(`${await (await usual()).text()}<!-- cached -->`),
  );
  expect((await signIn({ address: site.url })).state.kind).toBe('done');
});

test.each<[number, (code: string) => string]>([
  [200, () => '{"access_token":"s3cr3t-s3cr3t-s3cr3t'],
  [200, () => 'Here you are: s3cr3t-s3cr3t-s3cr3t-s3cr3t'],
  [400, (code) => `{"error":"invalid_grant","error_description":"No such code: ${code}"}`],
  [500, (code) => `<h1>Failed</h1><pre>${'x '.repeat(135)}${code}</pre>`],
])('a failed sign-in quotes no secret (%i, %#)', async (status, body) => {
  const site = await startSite();
  let code = '';
  site.route('POST /token', ({ text }) =>
    html(body((code = new URLSearchParams(text).get('code')!)), status),
  );
  const { state } = await signIn({ address: site.url });
  expect(state.kind).toBe('failed');
  expect(JSON.stringify(state)).not.toMatch(new RegExp(`s3cr3t|${code.slice(0, 8)}`));
});

test('what a server repeats of a request is cleaned, and its own words stay', () => {
  expect(
    withoutSecrets('Bearer abc123def456ghi, [access_token] => abc123def456ghi, a%2Bb%2Fcdefgh', [
      'a+b/cdefgh',
    ]),
  ).toBe('Bearer …, [access_token] => …, …');
  expect(withoutSecrets('Error code: insufficient_scope')).toBe('Error code: insufficient_scope');
});

test('an error page in the sign-in window leads on to a tab', async () => {
  const site = await startSite();
  site.fault({ on: 'GET /auth', status: 401 });
  expect((await signIn({ address: site.url })).way).toBe('tab');
});

test.each([
  '2024-05-06 10:00:00 +0200',
  '2024-05-06 10:00:00 +0200 CEST',
  '2024-05-06T10:00:00+0200',
  '2024-05-06 08:00:00 UTC',
  'Mon, 06 May 2024 08:00:00 GMT',
])('the date %s is read as ISO 8601', (published) => {
  const [read] = readItem({ properties: { published } })!.properties.published as string[];
  expect(read).toMatch(/^2024-05-06T(10:00:00\+02:00|08:00:00Z)$/);
});

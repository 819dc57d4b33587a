import { describe, expect, test } from 'vitest';
import { isDown, ping, query, submit, upload } from '@/lib/micropub/client';
import { createPayload, jsonPayload } from '@/lib/micropub/payload';
import { redirect, testSite } from '@/tests/unit/http/sites';

const note = (encoding: 'json' | 'form') =>
  createPayload({ type: ['h-entry'], properties: { content: ['Grüße 🪶'] } }, encoding);

async function start(tokenIn: 'header' | 'body' = 'header') {
  const server = await testSite();
  const token = await server.issueToken();
  const last = () => server.requests.at(-1)!;
  return { server, token, last, site: { endpoint: server.endpoint, token, tokenIn } };
}

test("a query adds to the endpoint's own query string", async () => {
  const { site, last } = await start();
  const params = { q: 'source', url: 'https://a.example/?b&c', properties: ['x', 'y'], limit: undefined };
  await query({ ...site, endpoint: `${site.endpoint}?route=/a%20b&flag` }, params);
  expect(last().url.search).toBe(
    '?route=/a%20b&flag&q=source&url=https%3A%2F%2Fa.example%2F%3Fb%26c&properties%5B%5D=x&properties%5B%5D=y',
  );
  expect(last().headers.accept).toBe('application/json');
});

test.each(['json', 'form'] as const)('a %s post has the token in its header alone', async (encoding) => {
  const { server, site, token, last } = await start();
  expect(await submit(site, note(encoding))).toMatchObject({ value: { url: server.posts[0]!.url } });
  expect(server.posts[0]!.properties.content).toEqual(['Grüße 🪶']);
  expect(last().headers.authorization).toBe(`Bearer ${token}`);
  expect(last().text + last().url.href).not.toContain(token);
});

test('a token in the body is nowhere else', async () => {
  const { site, token, last } = await start('body');
  await submit(site, note('form'));
  expect(new URLSearchParams(last().text).get('access_token')).toBe(token);
  expect([last().headers.authorization, last().url.search]).toEqual([undefined, '']);
});

test('an upload is one part named file', async () => {
  const { server, site, last } = await start();
  const result = await upload({ ...site, endpoint: `${server.url}media` }, new File(['abc'], 'a.jpg'));
  expect(result).toMatchObject({ value: { url: server.uploads[0]!.url } });
  expect(last().text.match(/; name="\w+"/g)).toEqual(['; name="file"']);
});

test('a token that the server echoes is not repeated', async () => {
  const { server, site, token } = await start();
  server.fault({ status: 400, body: `Bad token ${token}` });
  expect(await submit(site, note('json'))).toMatchObject({ said: 'Bad token …' });
});

describe('a redirect', () => {
  test.each(['header', 'body'] as const)('takes no %s token to another origin', async (tokenIn) => {
    const { server, site, token } = await start(tokenIn);
    const other = await testSite();
    for (const method of ['GET', 'POST']) server.route(`${method} /micropub`, redirect(307, other.endpoint));
    const results = [
      await query(site, { q: 'config' }),
      await submit(site, note('form')),
      await submit(site, note('json')),
    ];
    expect(results.map(({ kind }) => kind)).not.toContain('ok');
    expect(other.requests).toHaveLength(tokenIn === 'header' ? 3 : 0);
    expect(
      JSON.stringify(other.requests.map(({ headers, text, url }) => [headers, text, url])),
    ).not.toContain(token);
  });

  test('that keeps the method and the origin delivers the post', async () => {
    const { server, site } = await start();
    server.route('POST /old', redirect(308, '/micropub'));
    expect((await submit({ ...site, endpoint: `${server.url}old` }, note('json'))).kind).toBe('ok');
    expect(server.posts).toHaveLength(1);
  });

  test('to the home page does not pass for a finished update', async () => {
    const { server, site } = await start();
    server.route('POST /micropub', redirect(301, '/'));
    expect((await submit(site, jsonPayload({ action: 'update' }))).kind).toBe('unknown');
  });
});

test('a ping carries no token, and tells a site that is there from one that is not', async () => {
  const { server, last } = await start();
  const isDownNow = async () => isDown(await ping(server.endpoint));
  expect(await isDownNow()).toBe(false);
  expect(last().headers.authorization).toBeUndefined();
  for (const status of [405, 500, 501, 502, 503, 504]) {
    server.fault({ on: 'HEAD /micropub', status });
    expect(await isDownNow(), String(status)).toBe(status > 501);
  }
  await server.goDown();
  expect(await isDownNow()).toBe(true);
});

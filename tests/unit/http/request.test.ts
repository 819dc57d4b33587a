import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { type Reply, request, utf8 } from '@/lib/http/request';
import { redirect, testSite } from './sites';

/** For answers that stop halfway, which the test sites cannot give. */
async function rawServer(listener: RequestListener) {
  const server = createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

test('an error status is a reply like any other', async () => {
  const site = await testSite();
  site.fault({ on: 'GET /', status: 404, body: 'Größe 🪶' });
  const reply = (await request(site.url)) as Reply;
  expect(reply).toMatchObject({ status: 404, url: site.url, isCut: false, wasRedirected: false });
  expect(utf8(reply)).toBe('Größe 🪶');
});

test('silence is a time-out; a dropped or refused connection is a network error', async () => {
  const site = await testSite();
  site.fault({ on: 'GET /silent', hang: true });
  expect(await request(`${site.url}silent`, { timeoutMs: 50 })).toEqual({ kind: 'timeout' });
  site.fault({ on: 'GET /', drop: true });
  expect(await request(site.url)).toEqual({ kind: 'network-error' });
  await site.goDown();
  expect(await request(site.url)).toEqual({ kind: 'network-error' });
});

test('the caller can break off, and that is no time-out', async () => {
  const site = await testSite();
  const held = site.fault({ on: 'GET /', hang: true });
  const aborter = new AbortController();
  const exchange = request(site.url, { signal: aborter.signal });
  await held.reached;
  aborter.abort();
  expect(await exchange).toEqual({ kind: 'network-error' });
});

test('the time limit covers the body, and the status that came before still counts', async () => {
  const url = await rawServer((_, response) => response.writeHead(201).write('Half'));
  expect(await request(url, { timeoutMs: 700 })).toMatchObject({ status: 201, isCut: true });
});

test.each([
  [999, false],
  [1000, false],
  [1001, true],
  [300_000, true],
])('of %i bytes, at most the limit of 1000 is kept', async (size, isCut) => {
  const url = (await testSite()).serve('/file', new Uint8Array(size));
  const reply = (await request(url, { maxBytes: 1000 })) as Reply;
  expect([reply.bytes.length, reply.isCut]).toEqual([Math.min(size, 1000), isCut]);
});

test('a body without end is let go of at the default size limit', async () => {
  const closed = Promise.withResolvers();
  const url = await rawServer((_, response) => {
    const more = () => response.write(Buffer.alloc(200_000));
    response.on('drain', more).on('close', closed.resolve);
    more();
  });
  expect(((await request(url)) as Reply).bytes.length).toBe(5_000_000);
  await closed.promise;
});

test('a redirect is followed and owned up to; a circle of them ends', async () => {
  const site = await testSite();
  site.route('GET /old', redirect(301, '/'));
  expect(await request(`${site.url}old`)).toMatchObject({ status: 200, url: site.url, wasRedirected: true });
  site.route('GET /loop', redirect(302, '/loop'));
  expect(await request(`${site.url}loop`)).toEqual({ kind: 'network-error' });
});

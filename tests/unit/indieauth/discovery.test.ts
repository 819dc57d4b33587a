import { describe, expect, test } from 'vitest';
import { recognizeServer } from '@/lib/servers/table';
import type { Exchange } from '@/lib/http/request';
import { discoverProfile, discoverServer, suggestedMe } from '@/lib/indieauth/discovery';
import { canonicalMe, confirmMe } from '@/lib/indieauth/identity';
import { reply } from './reply';

const url = 'https://example.com/';
const metadata = 'https://auth.example/id/metadata';
const endpoints = {
  authorization_endpoint: 'https://auth.example/a',
  token_endpoint: 'https://auth.example/t',
};
const older = { authorizationEndpoint: `${url}auth`, tokenEndpoint: `${url}token` };
const answering = (exchange: Exchange) => async () => exchange;
const serving = (fields: object) => answering(reply({ ...endpoints, ...fields }, { url: metadata }));

describe('the sign-in server', () => {
  test('comes from metadata before the older links', async () => {
    const load = serving({ issuer: 'https://auth.example/id', revocation_endpoint: '/r' });
    expect(await discoverServer({ url, metadata, ...older }, load)).toMatchObject({
      issuer: 'https://auth.example/id',
      tokenEndpoint: 'https://auth.example/t',
      revocationEndpoint: 'https://auth.example/r',
    });
  });

  test.each([
    'https://other.example/',
    'https://auth.exam',
    'https://auth.example/else',
    'http://auth.example/',
    'x',
  ])('cannot call itself %s', async (issuer) => {
    await expect(discoverServer({ url, metadata, ...older }, serving({ issuer }))).rejects.toThrow(
      'connect_bad_issuer',
    );
  });

  test('comes from the older links when the metadata is broken', async () => {
    for (const load of [
      answering(reply('Gone', { status: 404 })),
      serving({}),
      answering({ kind: 'timeout' }),
    ]) {
      expect(await discoverServer({ url, metadata, ...older }, load)).toEqual(older);
    }
    await expect(discoverServer({ url, metadata }, serving({}))).rejects.toThrow('connect_bad_metadata');
  });

  test('has no issuer with a query', async () => {
    const withQuery = 'https://auth.example/?route=/id/metadata';
    const load = serving({ issuer: 'https://auth.example/?route=/id' });
    await expect(discoverServer({ url, metadata: withQuery }, load)).rejects.toThrow('connect_bad_metadata');
  });

  test('is missed by name', async () => {
    const load = serving({});
    await expect(discoverServer({ url }, load)).rejects.toThrow('connect_no_auth');
    await expect(discoverServer({ url, authorizationEndpoint: url }, load)).rejects.toThrow(
      'connect_no_token_endpoint',
    );
  });
});

describe('a profile', () => {
  test('resolves links against where the redirects ended', async () => {
    const page = reply('<link rel=micropub href=mp>', { url: 'https://www.example.com/blog/' });
    expect((await discoverProfile(url, answering(page))).micropub).toBe('https://www.example.com/blog/mp');
  });

  test('may be behind a login, as long as it names its endpoint', async () => {
    const page = (html: string) => answering(reply(html, { status: 403 }));
    expect((await discoverProfile(url, page('<link rel=micropub href=mp>'))).micropub).toBe(`${url}mp`);
    await expect(discoverProfile(url, page('<style>b{}</style><h1>No entry</h1>'))).rejects.toMatchObject({
      problem: { key: 'connect_status', args: [url, '403'] },
      said: 'No entry',
    });
  });

  test.each([
    ['<link rel=micropub href=/wp-json/micropub/1.0/endpoint>', 'wordpress'],
    ['<link rel="https://api.w.org/" href=/api>', 'wordpress'],
    [
      '<meta name=generator content="WordPress 6"><link rel=micropub href=https://other.example/mp>',
      undefined,
    ],
    ['<meta name=generator content="Known https://withknown.com"><link rel=micropub href=/mp>', 'known'],
    ['<meta name=generator content=Hugo><link rel=micropub href=/mp>', undefined],
  ])('%s is made with %s', async (html, software) => {
    const { micropub = url, generator } = await discoverProfile(url, answering(reply(html)));
    expect(recognizeServer({ micropub, generator })?.id).toBe(software);
  });

  test('is suggested by its new host, but not by a landing page', () => {
    expect(suggestedMe(url, { url: 'https://www.example.com/' })).toBe('https://www.example.com/');
    expect(suggestedMe(url, { url: `${url}en/` })).toBe(url);
  });
});

describe('the returned me', () => {
  const declaring = (href: string) => answering(reply(`<link rel=authorization_endpoint href=${href}>`));

  test('is canonical', () => {
    expect(canonicalMe('https://EXAMPLE.com')).toBe(url);
    for (const me of ['acct:author', 'https://a:b@example.com/'])
      expect(() => canonicalMe(me)).toThrow('connect_bad_me');
  });

  test('needs no second look when discovery met it', async () => {
    expect(await confirmMe(url, [url], older, answering({ kind: 'timeout' }))).toBeUndefined();
  });

  test('must otherwise name the same authorization endpoint', async () => {
    expect(await confirmMe(`${url}author`, [url], older, declaring('/auth'))).toBeDefined();
    await expect(confirmMe(`${url}author`, [url], older, declaring('/else'))).rejects.toThrow(
      'connect_foreign_me',
    );
  });
});

import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { beginAuthorization, isCallback, readCallback, siteClient } from '@/lib/indieauth/authorization';
import { missingScopes, scopesToRequest } from '@/lib/indieauth/scopes';

const me = 'https://example.com/';
const client = siteClient(me);
const older = { authorizationEndpoint: `${me}?route=/auth&flag`, tokenEndpoint: `${me}token` };
const current = { ...older, issuer: 'https://example.com', sendsIss: true };
const authorization = { ...client, url: '', state: 's', verifier: 'v' };

test("the request has every parameter, after the endpoint's own query", async () => {
  const { url, state, verifier } = await beginAuthorization(older, client, me);
  expect(url.startsWith(`${me}?route=/auth&flag&`)).toBe(true);
  expect(verifier).toMatch(/^[\w~.-]{43,128}$/);
  expect(Object.fromEntries(new URL(url).searchParams)).toMatchObject({
    response_type: 'code',
    client_id: me,
    redirect_uri: `${me}?pinion=callback`,
    state,
    code_challenge: createHash('sha256').update(verifier).digest('base64url'),
    code_challenge_method: 'S256',
    scope: 'create update delete undelete media',
    me,
  });
  const next = await beginAuthorization(older, client, me);
  expect(new Set([state, verifier, next.state, next.verifier]).size).toBe(4);
});

test.each([
  ['code=c&state=other&iss=https://example.com', 'connect_wrong_state'],
  ['code=c&iss=https://example.com', 'connect_wrong_state'],
  ['code=c&state=s', 'connect_missing_iss'],
  ['code=c&state=s&iss=https://example.com/', 'connect_wrong_iss'],
  ['error=access_denied&state=s&iss=https://other.example', 'connect_wrong_iss'],
  ['error=access_denied&state=s&iss=https://example.com', 'connect_denied'],
  ['error=invalid_scope&state=s&iss=https://example.com', 'connect_refused'],
  ['state=s&iss=https://example.com', 'connect_no_code'],
])('the callback %s fails with %s', (query, key) => {
  expect(() => readCallback(`${me}?${query}`, authorization, current)).toThrow(key);
});

test('iss is compared only where there is an issuer, and demanded only where it was promised', () => {
  expect(readCallback(`${me}?code=c&state=s&iss=https://example.com`, authorization, current)).toBe('c');
  expect(readCallback(`${me}?code=c&state=s`, authorization, { ...current, sendsIss: false })).toBe('c');
  expect(readCallback(`${me}?pinion=callback?code=c&state=s&iss=x`, authorization, older)).toBe('c');
});

test.each([
  [`${me}?pinion=callback&code=c&state=s`, true],
  [`${me}?pinion=callback&error=x`, true],
  [`${me}?code=c&state=s`, true],
  [`${me}?response_type=code&state=s`, false],
  [`${me}login?code=c&state=s`, false],
  ['https://example.com:8443/?pinion=callback&code=c&state=s', false],
  ['about:blank', false],
])('%s is the callback: %s', (url, expected) => expect(isCallback(url, client)).toBe(expected));

test('scopes follow what the server lists, and never include draft', () => {
  expect(scopesToRequest(['create', 'draft', 'update', 'media'])).toEqual(['create', 'update', 'media']);
  expect(scopesToRequest(['openid'])).toEqual(scopesToRequest(undefined));
  expect(missingScopes(['create', 'delete'])).toEqual(['update', 'media']);
  expect(missingScopes(['post'])).toEqual(['delete', 'undelete']);
});

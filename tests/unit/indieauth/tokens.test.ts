import { expect, test } from 'vitest';
import { wordsOf } from '@/lib/indieauth/replies';
import { judgeRenewal, readGrant } from '@/lib/indieauth/tokens';
import { reply } from './reply';

test.each([
  ['JSON', { access_token: 't', token_type: 'Bearer', scope: 'create media', me: 'https://example.com/' }],
  ['a list of scopes', { access_token: 't', scope: ['create', 'media'], me: 'https://example.com/' }],
  ['a form', 'access_token=t&scope=create+media&me=https%3A%2F%2Fexample.com%2F\n'],
  [
    'PHP warnings',
    '<b>Notice</b>: {x}\n{"access_token":"t","scope":"create,media","me":"https://example.com/"}',
  ],
])('a token reply may be %s', (_, body) => {
  expect(readGrant(reply(body), 0)).toEqual({
    accessToken: 't',
    scopes: ['create', 'media'],
    me: 'https://example.com/',
  });
});

test('renewal is due a minute early, or halfway through a short life', () => {
  const grant = (life: unknown) => readGrant(reply({ access_token: 't', expires_in: life }), 1000);
  expect(grant('3600')).toMatchObject({ expiresAt: 3_601_000, renewAt: 3_541_000 });
  expect(grant(10)).toMatchObject({ expiresAt: 11_000, renewAt: 6000 });
  for (const life of [0, null, 'never']) expect(grant(life)).toEqual({ accessToken: 't' });
});

test('a reply without a usable token is no grant', () => {
  for (const body of [{ me: 'x' }, { access_token: '' }, { access_token: 'a\nb' }, '<h1>Hello</h1>']) {
    expect(readGrant(reply(body), 0)).toBeUndefined();
  }
});

test.each([
  [400, { error: 'invalid_grant' }, { kind: 'refused', isFinal: true }],
  [200, { error: 'invalid_grant' }, { kind: 'refused', isFinal: true }],
  [403, 'Blocked', { kind: 'refused', isFinal: false }],
  [429, { error: 'slow_down' }, { kind: 'unavailable' }],
  [502, 'Bad gateway', { kind: 'unavailable' }],
  [200, '<h1>Hotel Wi-Fi</h1>', { kind: 'unavailable' }],
])('a refresh answered %i %j is %j', (status, body, expected) => {
  expect(judgeRenewal(reply(body, { status }), 0)).toMatchObject(expected);
});

test("a server's words are short text, and never a reply that may hold a token", () => {
  expect(wordsOf(reply({ error: 'invalid_grant', error_description: 'Too late' }))).toBe(
    'invalid_grant: Too late',
  );
  expect(wordsOf(reply({ code: 'invalid_code', message: 'Used' }))).toBe('invalid_code: Used');
  expect(wordsOf(reply('x'.repeat(5000)))).toHaveLength(300);
  expect(wordsOf(reply({ token: 'secret' }))).toBeUndefined();
});

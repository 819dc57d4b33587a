import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { judgeQuery, judgeSubmission } from '@/lib/micropub/judge';
import { reply } from '@/tests/unit/indieauth/reply';

const url = 'https://example.com/notes/1';
const loginPage = '<form><input name="pwd" type="password"></form>';
const create = (status: number, body: string | object = '', headers = {}) =>
  judgeSubmission(reply(body, { status, headers }), true);
const redirected = (status: number, body: string | object, to = url) => ({
  ...reply(body, { status, url: to }),
  wasRedirected: true,
});

describe('a new post', () => {
  test.each([
    [201, '', { location: url }, { url, isPending: false }],
    [202, '', { location: url }, { url, isPending: true }],
    [201, 'Post created', { location: '/notes/1' }, { url, isPending: false }],
    [201, '', {}, { isPending: false }],
    [201, '', { location: 'javascript:alert(1)' }, { isPending: false }],
    [202, { url, preview: `${url}?preview` }, {}, { url, isPending: true }],
    [200, '', { location: url }, { url, isPending: false }],
    [201, { ID: 4, status: 'publish', error: null }, { location: url }, { url, isPending: false }],
    [201, `<h1>Posted</h1>${loginPage}`, { location: url }, { url, isPending: false }],
  ])('is accepted by %i %j %j', (status, body, headers, value) =>
    expect(create(status, body, headers)).toEqual({ kind: 'ok', value }),
  );

  test.each([
    [408, '', 'not-delivered', 'busy'],
    [429, '', 'not-delivered', 'busy'],
    [503, '<h1>Maintenance</h1>', 'not-delivered', 'busy'],
    [500, { error: 'invalid_request' }, 'unknown', 'server-error'],
    [502, '', 'unknown', 'server-error'],
    [504, '', 'unknown', 'server-error'],
    [200, '<h1>Welcome to my blog</h1>', 'unknown', 'odd-reply'],
    [204, '', 'unknown', 'odd-reply'],
    [0, '', 'unknown', 'odd-reply'],
    [201, { error: 'invalid_token' }, 'unknown', 'odd-reply'],
    [201, loginPage, 'unknown', 'odd-reply'],
    [401, '', 'signed-out', 'token'],
    [403, '', 'signed-out', 'token'],
    [403, { error: 'forbidden' }, 'signed-out', 'token'],
    [400, { error: 'invalid_token' }, 'signed-out', 'token'],
    [200, loginPage, 'signed-out', 'token'],
    [200, '<b>Notice</b>: Undefined index\n{"error":"unauthorized"}', 'signed-out', 'token'],
    [401, { error: 'insufficient_scope' }, 'signed-out', 'scope'],
    [403, { error: 'insufficient scope' }, 'signed-out', 'scope'],
    [403, { code: 'insufficient_scope', message: 'No' }, 'signed-out', 'scope'],
    [400, { error: 'never_heard_of' }, 'refused', 'rejected'],
    [200, { data: { error: 'invalid_request' }, status: 400 }, 'refused', 'rejected'],
    [404, 'Not found', 'refused', 'rejected'],
    [501, '', 'refused', 'rejected'],
    [413, '', 'refused', 'too-large'],
    [415, '', 'refused', 'encoding'],
  ])('answered %i %j is %s (%s)', (status, body, kind, cause) =>
    expect(create(status, body)).toMatchObject({ kind, cause }),
  );

  test('may be on the site when no answer came, or an error came with its address', () => {
    expect(judgeSubmission({ kind: 'timeout' }, true)).toEqual({ kind: 'unknown', cause: 'timeout' });
    expect(judgeSubmission({ kind: 'network-error' }, true)).toEqual({ kind: 'unknown', cause: 'dropped' });
    expect(create(200, { error: 'unauthorized' }, { location: url }).kind).toBe('unknown');
  });

  test.each([200, 403, 404, 503])('may be on the site when a redirect led to a page with %i', (status) =>
    expect(judgeSubmission(redirected(status, '<h1>A page</h1>'), true).kind).toBe('unknown'),
  );

  test("is judged by the endpoint's own answer after a redirect", () => {
    expect(judgeSubmission(redirected(201, ''), true).kind).toBe('ok');
    expect(judgeSubmission(redirected(401, { error: 'unauthorized' }), true).kind).toBe('signed-out');
    expect(judgeSubmission(redirected(200, loginPage), true).kind).toBe('signed-out');
  });

  test('is never a success with an error status, and never "not sent" with a 201 or 202', async () => {
    const bodies = fc.oneof(fc.string(), fc.json(), fc.constantFrom(loginPage, '{"error":"forbidden"}'));
    const statuses = fc.oneof(fc.constantFrom(201, 202), fc.integer({ min: 300, max: 599 }));
    await fc.assert(
      fc.property(statuses, bodies, fc.constantFrom({}, { location: url }), (status, body, headers) => {
        const { kind } = create(status, body, headers);
        if (status < 300) expect(kind).toMatch(/^(ok|unknown)$/);
        else expect(kind).not.toBe('ok');
      }),
      { seed: 201, numRuns: 400 },
    );
  });
});

test('a missing scope is also read from WWW-Authenticate', () => {
  const headers = { 'www-authenticate': 'Bearer error="insufficient_scope"' };
  expect(create(401, { error: 'unauthorized' }, headers)).toMatchObject({ cause: 'scope' });
});

test.each([
  [{ error: 'invalid_request', error_description: 'No such target' }, 'No such target'],
  [
    { code: 'x', message: '<p>There has been a <a href="/">critical error</a>.</p>' },
    'There has been a critical error.',
  ],
  [{ error: 'invalid_request' }, 'invalid_request'],
  ['<title>400</title><h1>Bad</h1><p>request', 'Bad request'],
  ['x'.repeat(5000), 'x'.repeat(400)],
  ['', undefined],
])('a refusal keeps its status and words (%#)', (body, said) =>
  expect(create(400, body)).toEqual({ kind: 'refused', cause: 'rejected', status: 400, said }),
);

test.each([
  [{ 'retry-after': '120' }, 120_000],
  [{ 'retry-after': 'Wed, 21 Oct 2015 07:30:00 GMT', date: 'Wed, 21 Oct 2015 07:28:00 GMT' }, 120_000],
  [{ 'retry-after': 'Wed, 21 Oct 2015 07:30:00 GMT' }, undefined],
  [{ 'retry-after': 'soon' }, undefined],
  [{}, undefined],
])('%j asks for a wait of %s ms', (headers, retryAfter) =>
  expect(create(503, '', headers)).toMatchObject({ kind: 'not-delivered', retryAfter }),
);

describe('a change', () => {
  test.each([
    [200, {}, undefined],
    [204, {}, undefined],
    [200, { location: 'undefined' }, undefined],
    [201, { location: url }, url],
  ])('is accepted by %i %j', (status, headers, moved) =>
    expect(judgeSubmission(reply('', { status, headers }), false)).toEqual({
      kind: 'ok',
      value: { url: moved, isPending: false },
    }),
  );

  test('is not confirmed by the page that a redirect led to', () =>
    expect(judgeSubmission(redirected(200, 'Home'), false).kind).toBe('unknown'));
});

test.each([
  ['JSON', reply({ q: [] }), 'ok'],
  ['silence', { kind: 'timeout' } as const, 'not-delivered'],
  ["WordPress's error inside a 200", reply({ data: { error: 'invalid_request' }, status: 400 }), 'refused'],
  ['a page', reply('<h1>Home</h1>'), 'unknown'],
  ['a password form', reply(loginPage), 'signed-out'],
  [
    'a redirect to a login page with only a button',
    redirected(200, '<button>Sign in</button>', 'https://example.com/session/login?redirect=/micropub'),
    'signed-out',
  ],
  [
    'a redirect to some other page',
    redirected(200, '<h1>Home</h1>', 'https://example.com/plugin'),
    'unknown',
  ],
])('a query answered with %s', (_, exchange, kind) => expect(judgeQuery(exchange).kind).toBe(kind));

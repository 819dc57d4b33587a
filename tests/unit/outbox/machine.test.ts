import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Failure } from '@/lib/micropub/result';
import type { OutboxEntry } from '@/lib/records/outbox';
import { afterFailedAttempt, afterLookup, afterReconnect, afterRetry } from '@/lib/background/outbox/machine';
import { deletion, entry } from './entries';

const moment = { now: 0, random: 0.5, isOnline: true, connectedAt: 7 };
const sending = entry('a', { state: { kind: 'sending' } });
const seconds = ({ state }: OutboxEntry) => ('at' in state ? state.at / 1000 : NaN);

const busy = { kind: 'not-delivered', cause: 'busy', status: 503 } as const;
const unreachable = { kind: 'not-delivered', cause: 'unreachable' } as const;
const dropped = { kind: 'unknown', cause: 'dropped' } as const;
const timeout = { kind: 'unknown', cause: 'timeout' } as const;
const error = (status: number) => ({ kind: 'unknown', cause: 'server-error', status }) as const;
const signedOut = { kind: 'signed-out', cause: 'token' } as const;

describe('a post that was certainly not delivered', () => {
  test('waits 30 s, 2 min, 10 min, 30 min, 2 h and then a day, without end', () => {
    let current = sending;
    const waits = Array.from({ length: 8 }, () =>
      seconds((current = afterFailedAttempt(current, busy, moment))),
    );
    expect(waits).toEqual([30, 120, 600, 1800, 7200, 86_400, 86_400, 86_400]);
    expect(current.state.kind).toBe('waiting');
  });

  test('waits up to a tenth more or less', () =>
    expect([0, 1].map((random) => seconds(afterFailedAttempt(sending, busy, { ...moment, random })))).toEqual(
      [27, 33],
    ));

  test('never comes back before Retry-After', async () => {
    const waits = fc.integer({ min: 1, max: 7 * 86_400 });
    await fc.assert(
      fc.property(waits, fc.nat(9), fc.nat(100), (wait, failures, percent) => {
        const failure = { ...busy, retryAfter: wait * 1000 };
        const next = afterFailedAttempt({ ...sending, failures }, failure, {
          ...moment,
          random: percent / 100,
        });
        expect(seconds(next)).toBeGreaterThanOrEqual(wait);
      }),
      { seed: 429 },
    );
  });

  test('is not kept spinning, or shelved for good, by Retry-After', () => {
    expect(
      seconds(afterFailedAttempt({ ...sending, failures: 2 }, { ...busy, retryAfter: 1000 }, moment)),
    ).toBe(600);
    expect(seconds(afterFailedAttempt(sending, { ...busy, retryAfter: 1e15 }, moment))).toBe(7 * 86_400);
  });

  test('does not back off while the device is offline', () => {
    const next = afterFailedAttempt({ ...sending, failures: 4 }, unreachable, { ...moment, isOnline: false });
    expect([seconds(next), next.failures]).toEqual([30, 4]);
  });
});

test.each<[Failure, object]>([
  [signedOut, { kind: 'signed-out', since: 7, next: 'waiting' }],
  [{ kind: 'refused', cause: 'rejected', said: 'No' }, { kind: 'refused' }],
  [dropped, { kind: 'checking', at: 0, hasSettled: false }],
])('after %j the post is kept, with the reason', (failure, state) =>
  expect(afterFailedAttempt(sending, failure, moment)).toMatchObject({ state, failure, job: sending.job }),
);

describe('a post that may have been delivered', () => {
  const checking = (failure: Failure) => afterFailedAttempt(sending, failure, moment);

  test.each([
    [dropped, 30],
    [error(500), 30],
    [timeout, 120],
    [error(504), 120],
  ])('after %j is sent again only if it is still absent %i s later', (failure, wait) => {
    const once = afterLookup(checking(failure), 'absent', moment);
    expect([once.state.kind, seconds(once)]).toEqual(['checking', wait]);
    const now = wait * 1000;
    expect(afterLookup(once, 'absent', { ...moment, now }).state).toEqual({ kind: 'waiting', at: now });
  });

  test('becomes a question where the site cannot tell, which "Send again" answers', () => {
    const unsure = afterLookup(checking(dropped), 'cannot-tell', moment);
    expect(unsure).toMatchObject({ state: { kind: 'unsure' }, failure: dropped });
    expect(afterRetry(unsure, 5).state).toEqual({ kind: 'waiting', at: 5 });
  });

  test('is not hurried by a list that asks for a short wait', () =>
    expect(afterLookup(checking(dropped), { ...busy, retryAfter: 1000 }, moment).state).toEqual({
      kind: 'checking',
      at: 30_000,
      hasSettled: true,
    }));

  test('is looked for again after reconnecting or Retry', () => {
    const waiting = afterLookup(checking(dropped), signedOut, moment);
    expect(waiting.state).toEqual({ kind: 'signed-out', since: 7, next: 'checking' });
    for (const next of [afterReconnect(waiting, 'checking', 5), afterRetry(waiting, 5)])
      expect(next.state).toMatchObject({ kind: 'checking', at: 5 });
  });

  test.each([
    [error(500), 'waiting'],
    [dropped, 'checking'],
    [timeout, 'checking'],
  ])('after %j, Retry and one look leave it %s', (failure, kind) =>
    expect(afterLookup(afterRetry(checking(failure), 0), 'absent', moment).state.kind).toBe(kind),
  );
});

test('Retry does nothing to a request in flight', () => expect(afterRetry(sending, 5)).toEqual(sending));

test('a deletion is simply repeated, until the site has failed on it three times', () => {
  const kinds = (failure: Failure) => {
    let current = { ...sending, job: deletion('https://example.com/1') };
    return [1, 2, 3].map(() => (current = afterFailedAttempt(current, failure, moment)).state.kind);
  };
  expect(kinds(error(500))).toEqual(['waiting', 'waiting', 'refused']);
  expect(kinds(dropped)).toEqual(['waiting', 'waiting', 'waiting']);
});

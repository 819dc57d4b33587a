import { expect, test } from 'vitest';
import type { OutboxEntry, State } from '@/lib/records/outbox';
import { patienceMs, plan } from '@/lib/background/outbox/schedule';
import { creation, deletion, entry } from './entries';

const now = 100_000;
const started = (entries: OutboxEntry[], running: Record<string, number> = {}) =>
  plan(entries, new Map(Object.entries(running)), now).start.map(({ id }) => id);

test("an account's oldest post goes first, and other accounts do not wait for it", () => {
  const entries = [
    entry('new', { createdAt: 2 }),
    entry('old'),
    entry('other', { accountId: 'b', createdAt: 3 }),
  ];
  expect(started(entries)).toEqual(['old', 'other']);
  expect(plan(entries, new Map(), now).wakeAt).toBe(now + patienceMs);
});

test('a stuck request holds up the next post only briefly, and is not started again', () => {
  const entries = [entry('stuck'), entry('next', { createdAt: 1 })];
  expect(started(entries, { stuck: now - 1 })).toEqual([]);
  expect(started(entries, { stuck: now - patienceMs })).toEqual(['next']);
});

test('it wakes for the earliest that is not due yet', () => {
  const later = (id: string, at: number) => entry(id, { state: { kind: 'waiting', at } });
  expect(plan([later('a', now + 9), later('b', now + 5)], new Map(), now)).toEqual({
    start: [],
    wakeAt: now + 5,
  });
});

test.each<State>([
  { kind: 'unsure' },
  { kind: 'refused' },
  { kind: 'held' },
  { kind: 'signed-out', since: 0, next: 'waiting' },
])('%j is neither started nor woken for, and holds up nothing', (state) => {
  expect(plan([entry('a', { state })], new Map(), now)).toEqual({ start: [], wakeAt: undefined });
  expect(started([entry('a', { state }), entry('b', { createdAt: 1 })])).toEqual(['b']);
});

test.each<State>([
  { kind: 'sending' },
  { kind: 'checking', at: now + 1, hasSettled: true },
  { kind: 'signed-out', since: 0, next: 'checking' },
])('while a post is %j, one that could be mistaken for it waits', (state) => {
  const first = entry('first', { state, job: creation('Thanks!') });
  expect(started([first, entry('alike', { job: creation('thanks') })])).toEqual([]);
  expect(started([first, entry('unlike')])).toEqual(['unlike']);
});

test('changes to one post keep their order, even behind one that was refused', () => {
  const change = (id: string, url: string, createdAt: number) => entry(id, { job: deletion(url), createdAt });
  const refused = { ...change('a', '/1', 0), state: { kind: 'refused' } } as const;
  expect(started([change('b', '/1', 1), refused, change('c', '/2', 2)])).toEqual(['c']);
});

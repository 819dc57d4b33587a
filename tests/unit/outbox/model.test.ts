// Drives the real drafts store, runner, state machine, wire and list matching. Storage, the network and
// tokens are simulated, so that time can be skipped and the background stopped between any two steps.
import { afterAll, expect, test, vi } from 'vitest';
import { defaultAccountSettings } from '@/lib/accounts/account';
import { newDraft } from '@/lib/drafts/draft';
import { postDraft } from '@/lib/drafts/store';
import { needsUser } from '@/lib/outbox/entry';
import { createRunner, type Runner } from '@/lib/outbox/runner';
import { confirmEntry, retryEntry, retryUnreachable } from '@/lib/outbox/service';
import { blankPost } from '@/lib/post/post';
import { count, hooks, sites, tally } from './model/network';
import { listeners, records, stored, write } from './model/storage';
import { after, below, oneOf, random, runUntil, sleep, world } from './model/world';

vi.mock('@/lib/storage/database', () => import('./model/storage'));
vi.mock('@/lib/storage/changes', () => import('./model/storage'));
vi.mock('@/lib/http/request', () => import('./model/network'));
vi.mock('@/lib/log/log', () => ({ log: () => {} }));
vi.mock('@/lib/accounts/authorized', () => ({
  withSite: (id: string, use: any) => use({ endpoint: id, token: 'token', tokenIn: 'header' }),
}));

const schedules = 10_000;
const hour = 3_600_000;
const words = ['apple', 'harbour', 'violin', 'granite', 'meadow', 'lantern'];

const real = { now: Date.now, random: Math.random };
afterAll(() => {
  Date.now = real.now;
  Math.random = real.random;
});

let runner: Runner | undefined;
let alarm: object | undefined;
let violation: string | undefined;

/** As in a browser, any event starts a stopped background. */
function background() {
  runner ??= createRunner({
    show: () => {},
    keepAwake: (work) => work,
    async setAlarm(when) {
      await sleep(0);
      const own = (alarm = when === undefined ? undefined : {});
      if (when === undefined) return;
      after(when - world.now, () => {
        if (alarm !== own) return;
        alarm = undefined;
        background();
      });
    },
  });
  runner.wake();
}

function stop() {
  if (stored('outbox').some(({ state }) => state.kind === 'sending')) count('stopped mid-request');
  world.life++;
  runner = undefined;
  listeners.clear();
  // With no alarm yet, the post waits for the next start: a page opening, or the browser starting.
  if (!alarm) after(below(hour), background);
}

function restart() {
  alarm = undefined;
  stop();
  after(below(hour), () => act(retryUnreachable));
}

function act(action: () => Promise<unknown>) {
  background();
  void action();
}

function reconnect(id: string) {
  sites.get(id)!.isTokenGood = true;
  const account = {
    id,
    micropub: id,
    status: 'connected',
    connectedAt: world.now,
    settings: defaultAccountSettings,
  };
  act(() => write((tx) => tx.set({ name: 'account' }, id, account)));
}

const copies = (accountId: string, content: string) =>
  sites.get(accountId)!.posts.filter((post) => post.content === content).length;

/** What a careful user does about an entry: looks at the site before answering, and gives it a moment. */
function attendTo({ id, accountId, state, job }: any) {
  if (sites.get(accountId)!.storing > 0) return;
  if (state.kind === 'signed-out') return reconnect(accountId);
  if (state.kind === 'unsure') count('asked');
  if (state.kind === 'unsure' && copies(accountId, job.post.content) > 0) return act(() => confirmEntry(id));
  if (state.kind !== 'sending') act(() => retryEntry(id));
}

function setUp(seed: number) {
  Object.assign(world, { now: Date.UTC(2030, 0, 1), steps: [], seed });
  world.life++;
  runner = alarm = violation = undefined;
  [records, listeners, sites].forEach((collection) => collection.clear());
  for (const id of ['https://a.example/', 'https://b.example/']) {
    const list = oneOf(['with-urls', 'with-urls', 'without-urls', 'always-empty', 'none'] as const);
    const posts = Array.from({ length: oneOf([0, 1, 3, 25]) }, (_, index) => ({
      content: `old ${index}`,
      published: new Date(index * hour).toISOString(),
    }));
    sites.set(id, { list, posts, faultRate: oneOf([0.3, 0.6]), downUntil: 0, isTokenGood: true, storing: 0 });
    reconnect(id);
  }
}

async function runSchedule(seed: number) {
  setUp(seed);
  const start = world.now;
  const drafts = words
    .slice(0, 1 + below(3))
    .map((content) => newDraft(oneOf([...sites.keys()]), blankPost({ content }), { stamp: 'w:1' }));
  const accepted = new Set<string>();
  const somewhen = () => 10 + below(oneOf([400, 3000, 60_000, 600_000]));
  for (const draft of drafts) {
    for (let presses = 1 + below(2); presses > 0; presses--)
      after(somewhen(), () => act(() => postDraft(draft, '')));
  }
  const trouble = [
    stop,
    stop,
    restart,
    () => void (oneOf([...sites.values()]).downUntil = world.now + below(hour)),
    () => stored('outbox').forEach(attendTo),
    () =>
      oneOf([...sites.values()]).posts.push({
        content: `from another client ${world.now}`,
        published: new Date(world.now).toISOString(),
      }),
  ];
  for (let events = below(7); events > 0; events--) after(somewhen(), oneOf(trouble));

  hooks.onPost = (content) => {
    const entry = stored('outbox').find(({ job }) => job.post.content === content);
    if (entry?.state.kind !== 'sending' || !alarm)
      violation ??= `${content} left before it was marked and an alarm set`;
  };
  const check = () => {
    for (const { id, accountId, post } of drafts) {
      const [isWaiting, isDone] = [records.has(`outbox:${id}`), records.has(`receipt:${id}`)];
      const onSite = copies(accountId, post.content);
      if (isWaiting) accepted.add(id);
      if (onSite > 1) violation ??= `${post.content} was posted ${onSite} times`;
      if (isDone && (onSite === 0 || isWaiting)) violation ??= `${post.content} was wrongly called published`;
      if (accepted.has(id) && !isWaiting && !isDone) violation ??= `${post.content} was lost`;
    }
  };

  await runUntil(start + 3 * hour, check);
  for (const entry of stored('outbox')) {
    if (!needsUser(entry) && !alarm) violation ??= `${entry.job.post.content} waits with nothing to wake it`;
  }

  // The faults end and the user answers what is asked. Everything must then arrive, once.
  for (const site of sites.values()) site.faultRate = 0;
  for (let round = 0; round < 4 && stored('outbox').length > 0; round++) {
    stored('outbox').filter(needsUser).forEach(attendTo);
    await runUntil(world.now + 30 * hour, check);
  }
  for (const { id, accountId, post } of drafts) {
    if (accepted.has(id) && (copies(accountId, post.content) !== 1 || !records.has(`receipt:${id}`)))
      violation ??= `${post.content} never arrived`;
  }
  return violation;
}

test(
  `every post arrives exactly once or visibly waits, in ${schedules} random schedules`,
  { timeout: 400_000 },
  async () => {
    Date.now = () => world.now;
    Math.random = random;
    for (let seed = 1; seed <= schedules; seed++)
      expect(await runSchedule(seed), `seed ${seed}`).toBeUndefined();
    expect(tally.size).toBe(16);
    for (const [name, times] of tally) expect(times, name).toBeGreaterThan(100);
  },
);

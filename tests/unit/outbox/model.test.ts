// Drives the real drafts store, runner, state machine, wire and list matching. Storage, the network and
// tokens are simulated, so that time can be skipped and the background stopped between any two steps.
import { afterAll, expect, test, vi } from 'vitest';
import { defaultAccountSettings } from '@/lib/records/account';
import { newDraft } from '@/lib/records/draft';
import { postDraft } from '@/tests/unit/drafts/saves';
import { needsUser } from '@/lib/records/outbox';
import { createRunner } from '@/lib/background/outbox/runner';
import {
  confirmEntry,
  editEntry,
  holdEntry,
  retryEntry,
  retryUnreachable,
} from '@/lib/background/outbox/service';
import { blankPost } from '@/lib/post/post';
import { ProblemError } from '@/lib/strings/problem';
import { count, hooks, sites, takeDown, tally } from './model/network';
import { listeners, records, stored, write } from './model/storage';
import { after, below, oneOf, random, runUntil, sleep, world } from './model/world';

vi.mock('@/lib/storage/database', () => import('./model/storage'));
vi.mock('@/lib/storage/changes', () => import('./model/storage'));
vi.mock('@/lib/http/request', () => import('./model/network'));
vi.mock('@/lib/records/log', () => ({ log: () => {} }));
vi.mock('@/lib/background/accounts/authorized', () => ({
  withToken: (id: string, use: any) => use({ endpoint: id, token: 'token', tokenIn: 'header' }),
}));

const schedules = 10_000;
const hour = 3_600_000;
const words = ['apple', 'harbour', 'violin', 'granite'];

const real = { now: Date.now, random: Math.random };
afterAll(() => {
  Date.now = real.now;
  Math.random = real.random;
});

let runner: { wake(): void } | undefined;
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
  action().catch((error: unknown) => {
    // The user is told that it is too late for that.
    if (!(error instanceof ProblemError)) throw error;
  });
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

const copies = (accountId: string, slug: string) =>
  sites.get(accountId)!.posts.filter((post) => post.slug === slug).length;

/** What a careful user does about an entry: looks at the site before answering, and gives it a moment. */
function attendTo({ id, accountId, state, job }: any) {
  if (sites.get(accountId)!.storing > 0) return;
  if (state.kind === 'signed-out') return reconnect(accountId);
  if (state.kind === 'unsure') count('asked');
  if (state.kind === 'unsure' && copies(accountId, job.post.slug) > 0) return act(() => confirmEntry(id));
  if (state.kind !== 'sending') act(() => retryEntry(id));
}

/** What an impatient user does, without a look at the site. */
function meddleWith({ id, state }: any) {
  if (state.kind === 'unsure') return;
  const isUnsent = ['scheduled', 'waiting', 'refused', 'held'].includes(state.kind);
  act(() => oneOf([retryEntry, holdEntry, isUnsent ? editEntry : retryEntry])(id));
}

function postEditedDrafts() {
  for (const draft of stored('draft')) {
    count('edited');
    act(() => postDraft(draft, draft.stamp));
  }
}

function setUp(seed: number) {
  // Creation times never go back, so a clock that did would put off every post until the trouble is over.
  Object.assign(world, { now: Date.UTC(2030, 0, 1) + seed * 240 * hour, steps: [], seed });
  world.life++;
  runner = alarm = violation = undefined;
  [records, listeners, sites].forEach((collection) => collection.clear());
  for (const id of ['https://a.example/', 'https://b.example/']) {
    const list = oneOf(['with-urls', 'with-urls', 'without-urls', 'always-empty', 'none'] as const);
    const posts = Array.from({ length: oneOf([0, 1, 3, 25]) }, (_, index) => ({
      content: `old ${index}`,
      published: new Date(index * hour).toISOString(),
    }));
    sites.set(id, {
      list,
      posts,
      faultRate: oneOf([0.3, 0.6]),
      downSince: 0,
      downUntil: 0,
      isTokenGood: true,
      storing: 0,
    });
    reconnect(id);
  }
}

async function runSchedule(seed: number) {
  setUp(seed);
  const start = world.now;
  const later = () =>
    below(6) === 0 && {
      sendsLater: true,
      published: new Date(start + below(oneOf([5000, hour / 2]))).toISOString(),
    };
  const drafts = ['first', 'second', 'third'].slice(0, 1 + below(3)).map((slug) =>
    newDraft(oneOf([...sites.keys()]), blankPost({ slug, content: oneOf(words), ...later() }), {
      id: slug,
      stamp: 'w:1',
    }),
  );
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
    () => takeDown(oneOf([...sites.values()]), below(hour)),
    () => stored('outbox').forEach(meddleWith),
    postEditedDrafts,
    () => stored('outbox').forEach(attendTo),
    () =>
      oneOf([...sites.values()]).posts.push({
        content: `from another client ${world.now}`,
        published: new Date(world.now).toISOString(),
      }),
  ];
  for (let events = below(9); events > 0; events--) after(somewhen(), oneOf(trouble));

  hooks.onPost = (slug, { downSince, downUntil }) => {
    if (records.get(`outbox:${slug}`)?.state.kind !== 'sending' || !alarm)
      violation ??= `${slug} left before it was marked and an alarm set`;
    const { sendsLater, published } = drafts.find(({ id }) => id === slug)!.post;
    if (sendsLater) count('sent later');
    if (sendsLater && world.now < Date.parse(published)) violation ??= `${slug} left before its time`;
    // That would end in a needless question.
    if (downSince + 1000 < world.now && world.now < downUntil)
      violation ??= `${slug} was sent to a site that was plainly down`;
  };
  const check = () => {
    for (const { id, accountId, post } of drafts) {
      const [isWaiting, isDone] = [records.has(`outbox:${id}`), records.has(`receipt:${id}`)];
      const onSite = copies(accountId, post.slug);
      if (isWaiting) accepted.add(id);
      if (onSite > 1) violation ??= `${post.slug} was posted ${onSite} times`;
      if (isDone && (onSite === 0 || isWaiting)) violation ??= `${post.slug} was wrongly called published`;
      if (accepted.has(id) && !isWaiting && !isDone && !records.has(`draft:${id}`))
        violation ??= `${post.slug} was lost`;
    }
  };

  await runUntil(start + 3 * hour, check);
  for (const entry of stored('outbox')) {
    const isSignedOut = stored('outbox').some(
      ({ accountId, state }) => accountId === entry.accountId && state.kind === 'signed-out',
    );
    if (!needsUser(entry) && !isSignedOut && !alarm)
      violation ??= `${entry.job.post.slug} waits with nothing to wake it`;
  }

  // The faults end and the user answers what is asked. Everything must then arrive, once.
  for (const site of sites.values()) site.faultRate = 0;
  for (let round = 0; round < 6 && stored('outbox').length + stored('draft').length > 0; round++) {
    postEditedDrafts();
    stored('outbox').filter(needsUser).forEach(attendTo);
    await runUntil(world.now + 30 * hour, check);
  }
  for (const { id, accountId, post } of drafts) {
    if (accepted.has(id) && (copies(accountId, post.slug) !== 1 || !records.has(`receipt:${id}`)))
      violation ??= `${post.slug} never arrived`;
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
    expect(tally.size).toBe(18);
    for (const [name, times] of tally) expect(times, name).toBeGreaterThan(100);
  },
);

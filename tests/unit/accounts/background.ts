import 'fake-indexeddb/auto';
import { afterEach, beforeEach, expect, vi } from 'vitest';
import { browser } from 'wxt/browser';
import { accounts, capabilities, categories, type ConnectRequest } from '@/lib/records/account';
import { type SignIn, signIns } from '@/lib/records/sign-in';
import { credentials } from '@/lib/records/credentials';
import { checkpoints } from '@/lib/background/accounts/sign-in/run';
import { startSignIn } from '@/lib/background/accounts/sign-in/service';
import { settingsTable } from '@/lib/records/settings';
import { type Table, write } from '@/lib/storage/database';
import { type ScriptableOptions, type Site, startScriptable } from '@/tests/servers/index';

/** The browser's host permissions. */
export const granted = new Set<string>();

const running: Site[] = [];

export function closeAfterTest<S extends Site>(site: S): S {
  running.push(site);
  return site;
}

export async function startSite(options?: ScriptableOptions) {
  return closeAfterTest(await startScriptable({ consent: false, ...options }));
}

/** Stands in for the sign-in window: follows redirects with cookies, and presses Allow. */
async function approve({ url }: { url: string }): Promise<string> {
  const cookies = new Map<string, string>();
  let body: URLSearchParams | undefined;
  while (url.startsWith('http://127.')) {
    const headers = { cookie: [...cookies.values()].join('; ') };
    const reply = await fetch(url, { redirect: 'manual', headers, ...(body && { method: 'POST', body }) });
    for (const cookie of reply.headers.getSetCookie())
      cookies.set(cookie.split('=')[0]!, cookie.split(';')[0]!);
    if (reply.status >= 400) throw new Error('Authorization page could not be loaded.');
    body = reply.ok ? new URLSearchParams({ decision: 'allow' }) : undefined;
    url = new URL(reply.headers.get('location') ?? url, url).href;
  }
  return url;
}

beforeEach(async () => {
  granted.clear();
  granted.add('http://127.0.0.1/*');
  Object.assign(browser.permissions, {
    contains: async ({ origins }: any) => origins.every((origin: string) => granted.has(origin)),
    remove: async ({ origins }: any) => origins.forEach((origin: string) => granted.delete(origin)),
  });
  Object.assign(browser.identity, {
    getRedirectURL: () => 'https://extension.example/',
    launchWebAuthFlow: approve,
  });
  Object.assign(browser.runtime, { getPlatformInfo: async () => ({}) });
  for (const event of [browser.webRequest.onBeforeRedirect, browser.webRequest.onHeadersReceived])
    Object.assign(event, { addListener() {}, removeListener() {} });
  const tables: Table<any>[] = [
    accounts,
    signIns,
    capabilities,
    categories,
    checkpoints,
    credentials,
    settingsTable,
  ];
  await write(async (tx) => {
    for (const table of tables) for (const id of await tx.ids(table)) tx.delete(table, id);
  });
});

afterEach(async () => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
  await Promise.all(running.splice(0).map((site) => site.close()));
});

export function settled(): Promise<SignIn> {
  const check = async () => {
    const attempt = await signIns.get('current');
    expect(attempt?.state.kind).toMatch(/paused|failed|done/);
    return attempt!;
  };
  return vi.waitFor(check, { interval: 10, timeout: 30_000 });
}

export async function signIn(request: ConnectRequest, token?: string): Promise<SignIn> {
  await startSignIn(request, token);
  return settled();
}

export async function connected<S extends Site>(site: S): Promise<S> {
  expect((await signIn({ address: site.url })).state).toEqual({ kind: 'done', accountId: site.url });
  return site;
}

/** Moves the clock and leaves the timers real. */
export function skipAhead(ms: number): void {
  const now = Date.now() + ms;
  vi.useFakeTimers({ toFake: ['Date'], now });
}

import { browser } from 'wxt/browser';
import { type Authorization, type Client, isCallback } from '@/lib/indieauth/authorization';
import { fail, problem, ProblemError } from '@/lib/strings/problem';
import { originPattern } from '@/lib/background/accounts/access';

const tabTimeoutMs = 15 * 60_000;

/** A page that describes Pinion to servers, if this build has one. */
export const hostedClientId = (): string | undefined => {
  const id = import.meta.env.WXT_CLIENT_ID as string | undefined;
  return id ? new URL(id).href : undefined;
};

/** With no hosted page, the redirect URL is its own client id: a redirect on the same host needs no declaration. */
export function windowClient(): Client {
  const redirectUri = browser.identity.getRedirectURL();
  return { clientId: hostedClientId() ?? redirectUri, redirectUri };
}

/** Resolves with the callback URL. */
export async function approveInWindow({ url }: Authorization): Promise<string> {
  const callback = await browser.identity
    .launchWebAuthFlow({ url, interactive: true })
    .catch((error: Error) => fail('connect_window_closed', error.message));
  return callback ?? fail('connect_no_code');
}

/** Opens blank, so that `approveInTab` is listening before a site that approves at once can answer. */
export async function openApprovalTab(): Promise<number> {
  const [opener] = await browser.tabs.query({ active: true, lastFocusedWindow: true });
  const tab = await browser.tabs.create({
    url: 'about:blank',
    windowId: opener?.windowId,
    openerTabId: opener?.id,
  });
  return tab.id!;
}

export async function closeTab(tabId: number | undefined): Promise<void> {
  if (tabId !== undefined) await browser.tabs.remove(tabId).catch(() => {});
}

/** Resolves with the callback URL. With `isResumed` the tab is on its way already, and may be back. */
export function approveInTab(
  authorization: Authorization,
  tabId: number,
  isResumed: boolean,
): Promise<string> {
  const { promise, resolve, reject } = Promise.withResolvers<string>();
  const giveUp = (): void => reject(new ProblemError(problem('connect_tab_closed')));
  const see = (url: string | undefined): void => {
    if (url && isCallback(url, authorization)) resolve(url);
  };

  // The request shows a callback that the site redirects away from; the tab, one that a service worker answers.
  const onRequest = ({ url }: { url: string }): undefined => {
    see(url);
  };
  const onUpdated = (id: number, _: unknown, tab: { url?: string }): void => {
    if (id === tabId) see(tab.url);
  };
  const onRemoved = (id: number): void => {
    if (id === tabId) giveUp();
  };
  const urls = [originPattern(authorization.redirectUri)];
  browser.webRequest.onBeforeRequest.addListener(onRequest, { urls, tabId, types: ['main_frame'] });
  browser.tabs.onUpdated.addListener(onUpdated);
  browser.tabs.onRemoved.addListener(onRemoved);
  const timer = setTimeout(() => reject(new ProblemError(problem('connect_tab_timeout'))), tabTimeoutMs);

  const tab = isResumed ? browser.tabs.get(tabId) : browser.tabs.update(tabId, { url: authorization.url });
  tab.then((found) => see(found?.url), giveUp);

  return promise.finally(() => {
    clearTimeout(timer);
    browser.webRequest.onBeforeRequest.removeListener(onRequest);
    browser.tabs.onUpdated.removeListener(onUpdated);
    browser.tabs.onRemoved.removeListener(onRemoved);
  });
}

import { type Browser, browser } from 'wxt/browser';
import { originPattern } from '@/lib/extension/permissions';
import { withoutSecrets } from '@/lib/http/secrets';
import { type Authorization, type Client, isCallback } from '@/lib/indieauth/authorization';
import { fail, problem, ProblemError } from '@/lib/strings/problem';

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

/**
 * Resolves with the callback URL, or with nothing if the browser closed the window over an error page. Chromium does
 * that after a wrong password too, and only its message tells it from the user's own closing.
 */
export function approveInWindow({ url }: Authorization): Promise<string | undefined> {
  return browser.identity.launchWebAuthFlow({ url, interactive: true }).then(
    (callback) => callback ?? fail('connect_no_code'),
    ({ message }: Error) =>
      message.includes('could not be loaded')
        ? undefined
        : fail('connect_window_closed', withoutSecrets(message)),
  );
}

async function openTab(url: string): Promise<Browser.tabs.Tab> {
  const [opener] = await browser.tabs.query({ active: true, lastFocusedWindow: true });
  return browser.tabs.create({ url, windowId: opener?.windowId, openerTabId: opener?.id });
}

export async function closeTab(tabId: number | undefined): Promise<void> {
  if (tabId !== undefined) await browser.tabs.remove(tabId).catch(() => {});
}

/** Resolves with the callback URL. The tab of `savedTabId` is on its way already, and may be back. */
export function approveInTab(
  authorization: Authorization,
  savedTabId: number | undefined,
  saveTabId: (tabId: number | undefined) => Promise<void>,
): Promise<string> {
  const { promise: callback, resolve, reject } = Promise.withResolvers<string>();
  const giveUp = (): void => reject(new ProblemError(problem('connect_tab_closed')));
  // A site that approves at once can answer before the tab's id is known, so each event waits for the id.
  const ifOwnTab = (id: number | undefined, act: () => void): undefined =>
    void tab.then((own) => own.id === id && act(), giveUp);
  const see = (id: number | undefined, url = ''): undefined =>
    isCallback(url, authorization) ? ifOwnTab(id, () => resolve(url)) : undefined;

  // The request shows a callback that the site redirects away from; the tab, one that a service worker answers.
  const onRequest = ({ tabId, url }: { tabId: number; url: string }): undefined => see(tabId, url);
  const onUpdated = (id: number, _: unknown, { url }: Browser.tabs.Tab): void => see(id, url);
  const onRemoved = (id: number): void => ifOwnTab(id, giveUp);
  const urls = [originPattern(authorization.redirectUri)];
  browser.webRequest.onBeforeRequest.addListener(onRequest, { urls, types: ['main_frame'] });
  browser.tabs.onUpdated.addListener(onUpdated);
  browser.tabs.onRemoved.addListener(onRemoved);
  const timer = setTimeout(() => reject(new ProblemError(problem('connect_tab_timeout'))), tabTimeoutMs);

  const tab = savedTabId === undefined ? openTab(authorization.url) : browser.tabs.get(savedTabId);
  tab.then(({ id, url }) => saveTabId(id).then(() => see(id, url), reject), giveUp);

  return callback.finally(() => {
    clearTimeout(timer);
    browser.webRequest.onBeforeRequest.removeListener(onRequest);
    browser.tabs.onUpdated.removeListener(onUpdated);
    browser.tabs.onRemoved.removeListener(onRemoved);
    return tab.then(({ id }) => closeTab(id), giveUp);
  });
}

import { type Browser, browser } from 'wxt/browser';
import { originPattern } from '@/lib/extension/permissions';
import { type Exchange, request } from '@/lib/http/request';

export interface Trip {
  exchange: Exchange;
  /** Where each redirect led, in order. */
  hops: string[];
}

/** The browser reports a redirect on another channel than the failure that follows it, and sometimes later. */
const lateReports = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 400));

/**
 * Fetches a public document and notes its redirects. A redirect to a host that Pinion has no permission for
 * makes `fetch` fail without saying where it led; only `webRequest` can name the host to ask for.
 */
export async function fetchTracingRedirects(url: string, accept: string): Promise<Trip> {
  const hops: string[] = [];
  const note = (details: { url: string; redirectUrl: string; type: string }): void => {
    if (details.type === 'main_frame' || details.url !== (hops.at(-1) ?? url)) return;
    if (/^https?:/.test(details.redirectUrl)) hops.push(details.redirectUrl.replace(/#.*/s, ''));
  };
  const redirects = browser.webRequest.onBeforeRedirect;
  redirects.addListener(note, { urls: ['http://*/*', 'https://*/*'] });
  try {
    // A round trip to the browser, so that the listener is in place before the request leaves.
    await browser.runtime.getPlatformInfo();
    const exchange = await request(url, { headers: { accept }, maxBytes: 2_000_000 });
    if (exchange.kind === 'network-error') await lateReports();
    return { exchange, hops };
  } finally {
    redirects.removeListener(note);
  }
}

/** Fetches a page without following a redirect. `fetch` hides where that leads, and `webRequest` does not. */
export async function fetchOneHop(url: string): Promise<Trip> {
  const hops: string[] = [];
  const note = (details: Browser.webRequest.OnHeadersReceivedDetails): undefined => {
    const location = details.responseHeaders?.find(({ name }) => name.toLowerCase() === 'location')?.value;
    if (details.url === url && location) hops.push(location);
  };
  const { onHeadersReceived } = browser.webRequest;
  onHeadersReceived.addListener(note, { urls: [originPattern(url)] }, ['responseHeaders']);
  try {
    await browser.runtime.getPlatformInfo();
    const exchange = await request(url, {
      headers: { accept: 'text/html' },
      redirect: 'manual',
      timeoutMs: 8000,
    });
    if (exchange.kind === 'reply' && exchange.status === 0 && hops.length === 0) await lateReports();
    return { exchange, hops };
  } finally {
    onHeadersReceived.removeListener(note);
  }
}

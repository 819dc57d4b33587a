import { browser } from 'wxt/browser';
import { type Exchange, request, type RequestOptions } from '@/lib/http/request';

export interface Trip {
  exchange: Exchange;
  /** Where each redirect led, in order. */
  hops: string[];
}

/** The browser reports a redirect on another channel than the failure that follows it, and sometimes later. */
const reportDelayMs = 400;

/**
 * Fetches a public document and notes its redirects. A redirect to a host that Pinion has no permission for
 * makes `fetch` fail without saying where it led; only `webRequest` can name the host to ask for.
 */
export async function fetchTracingRedirects(
  url: string,
  accept: string,
  options?: RequestOptions,
): Promise<Trip> {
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
    const exchange = await request(url, { headers: { accept }, maxBytes: 2_000_000, ...options });
    if (exchange.kind === 'network-error' || (exchange.kind === 'reply' && exchange.status === 0))
      await new Promise((resolve) => setTimeout(resolve, reportDelayMs));
    return { exchange, hops };
  } finally {
    redirects.removeListener(note);
  }
}

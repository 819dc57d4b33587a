import { browser } from 'wxt/browser';
import { trustedCanonical } from '@/lib/capture/canonical';
import { cleanUrl, isSameAddress, withoutFragment } from '@/lib/post/clean-url';

export interface Snapshot {
  url: string;
  /** The address it was loaded as, before any change by script. */
  loadedAs?: string;
  /** What it names as its canonical URL. */
  claims: string[];
  type: string;
  /** Null when it is longer than the limit. */
  html: string | null;
}

/** Runs in the page, so it can use nothing from outside itself. */
function snapshot(limit: number): Snapshot {
  const html = limit > 0 ? document.documentElement.outerHTML : null;
  const links = [...document.querySelectorAll<HTMLLinkElement>('head link[rel~="canonical" i]')];
  const ogUrl = document.querySelector<HTMLMetaElement>('meta[property="og:url"]')?.content;
  return {
    url: location.href,
    loadedAs: performance.getEntriesByType('navigation')[0]?.name,
    claims: links.length > 0 ? links.map(({ href }) => href) : [ogUrl ?? ''],
    type: document.contentType,
    html: html && html.length <= limit ? html : null,
  };
}

/** A post names a page without its tracking parameters, and by its canonical URL where it has one. */
export function isPage(
  { url: shown, loadedAs, claims }: Omit<Snapshot, 'type' | 'html'>,
  url: string,
): boolean {
  const address = cleanUrl(shown);
  return [address, trustedCanonical(claims, address, loadedAs)].some(
    (name) => !!name && isSameAddress(withoutFragment(name), withoutFragment(cleanUrl(url))),
  );
}

/** Undefined when the tab is closed, is not Pinion's to read, or shows another page. */
export async function readTab(
  tabId: number | undefined,
  url: string,
  limit: number,
): Promise<Snapshot | undefined> {
  if (tabId === undefined) return undefined;
  const inject = () => browser.scripting.executeScript({ target: { tabId }, func: snapshot, args: [limit] });
  // Chromium sometimes refuses the first injection after a menu click.
  const frames = await inject()
    .catch(inject)
    .catch(() => []);
  const page = frames[0]?.result;
  return page && isPage(page, url) ? page : undefined;
}

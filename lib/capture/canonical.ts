import { isSameAddress } from '@/lib/post/address';
import { cleanUrl } from '@/lib/post/clean-url';
import { withoutFragment } from '@/lib/post/url';

const site = ({ hostname, port }: URL): string => `${hostname.replace(/^(www|m|mobile|amp)\./, '')}:${port}`;
const folder = ({ pathname }: URL): string => pathname.replace(/\/?((amp|print)\/?|index\.\w+)?$/, '/');

/** An app that moved on by script and still carries the metadata of the page it was loaded as. */
export function isLeftOver(claim: string, address: string, loadedAs = address): boolean {
  const [claimed, now, first] = [claim, address, loadedAs].map((url) => withoutFragment(cleanUrl(url)));
  return !isSameAddress(now!, first!) && isSameAddress(claimed!, first!);
}

/** The canonical URL, unless it shows one of the usual signs of being wrong. */
export function trustedCanonical(claims: string[], address: string, loadedAs?: string): string | undefined {
  const [claim, rival] = new Set(claims.map((url) => cleanUrl(url)).filter(Boolean));
  if (!claim || rival || !address || isLeftOver(claim, address, loadedAs)) return undefined;
  const [canonical, page] = [new URL(claim), new URL(address)];
  if (site(canonical) !== site(page)) return undefined;
  if (canonical.protocol === 'http:' && page.protocol === 'https:') return undefined;
  // The fragment is the app's route, which a canonical URL knows nothing of.
  if (/^#[!/]/.test(page.hash)) return undefined;
  if (canonical.search) return claim;
  // Templates often name the home page or the section on every page.
  const isAbove = folder(page) !== folder(canonical) && folder(page).startsWith(folder(canonical));
  return isAbove || (folder(canonical) === '/' && page.search) ? undefined : claim;
}

/** A post names a page without its tracking parameters, and by its canonical URL where it has one. */
export function isPageAt(
  { address, canonical }: { address: string; canonical?: string },
  url: string,
): boolean {
  return [address, canonical].some(
    (name) => !!name && isSameAddress(withoutFragment(name), withoutFragment(cleanUrl(url))),
  );
}

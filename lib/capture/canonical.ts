import { addressKey, isSameAddress } from '@/lib/post/address';
import { cleanUrl } from '@/lib/post/clean-url';
import { withoutFragment } from '@/lib/post/url';

const site = ({ hostname, port }: URL): string => `${hostname.replace(/^(www|m|mobile|amp)\./, '')}:${port}`;
const folder = ({ pathname }: URL): string => pathname.replace(/\/?((amp|print)\/?|index\.\w+)?$/, '/');

const route = (url: string): string => addressKey(cleanUrl(url));

/** Whether an app has changed the address by script since the page was loaded. */
export function hasMoved(address: string, loadedAs?: string): boolean {
  return !!loadedAs && !!cleanUrl(loadedAs) && route(address) !== route(loadedAs);
}

/** Whether `claim` is `address`, give or take parameters, and does not fit an `earlier` screen as well. */
export function namesPage(claim: string, address: string, earlier?: string): boolean {
  const [claimed, page] = [URL.parse(cleanUrl(claim)), URL.parse(address)];
  if (!claimed || !page) return false;
  if (route(claim) === route(address)) return true;
  const isWithin =
    site(claimed) === site(page) &&
    folder(claimed) === folder(page) &&
    [...claimed.searchParams].every(([name, value]) => page.searchParams.get(name) === value);
  return isWithin && !(earlier && namesPage(claim, earlier));
}

/** Whether two addresses end in the same name, as a post's do when it is filed in two places. */
export function hasSameSlug(a: string, b: string): boolean {
  const slug = (url: string): string | undefined =>
    /\/([^/?]+?)(\.\w+)?$/.exec(addressKey(url).replace(/^[^/]*/, ''))?.[1];
  return !!slug(a) && /\p{L}/u.test(slug(a)!) && slug(a) === slug(b);
}

/** Whether an id or a fragment has one of the forms that blogs, forums and trackers give to comments. */
export function namesComment(id: string): boolean {
  return (
    /^(\w*[-_]?(comment|reply|answer|post|message|msg|note(?=_)|entry|discussion_r)(id)?[-_=]?[\da-z]*\d[\w-]*|[cpm]\d+|c_\w+|t1_\w+|\d{3,})$/i.test(
      id,
    ) && !/^(foot|cite|end|side)/i.test(id)
  );
}

const placeParameter =
  /^((t|start|time_continue)=(\d{1,5}(\.\d+)?|(\d+[hms])+|\d+(:\d\d)+)|(lc|comment|(focused|reply_)?comment_?id)=.+)$/i;

/** `url`, with the comment or the moment of a video that `address` names. */
export function withPlace(url: string, address: string): string {
  const [target, page] = [URL.parse(url), URL.parse(address)];
  if (!target || !page || target.hash) return url;
  const dropped = page.search
    .slice(1)
    .split('&')
    .filter((pair) => pair && !target.searchParams.has(pair.split('=')[0]!));
  const isComment = namesComment(page.hash.slice(1));
  // The comment may be on a later page of the thread than the canonical URL shows.
  const isPaged =
    dropped.some((pair) => /^(c?page|paged?|pg|p|offset)=/i.test(pair)) ||
    (/page\W?\d|\/\d+\/?$/.test(page.pathname) && folder(page) !== folder(target));
  if (isComment && isPaged) return address;
  target.search = [target.search.slice(1), ...dropped.filter((pair) => placeParameter.test(pair))]
    .filter(Boolean)
    .join('&');
  if (isComment || /^#t=(npt:)?\d/.test(page.hash)) target.hash = page.hash;
  return target.href;
}

/** The canonical URL, unless it shows one of the usual signs of being wrong. */
export function trustedCanonical(claims: string[], address: string, loadedAs?: string): string | undefined {
  const [claim, rival] = new Set(claims.map((url) => cleanUrl(url)).filter(Boolean));
  if (!claim || rival || !address) return undefined;
  if (hasMoved(address, loadedAs) && !namesPage(claim, address, loadedAs)) return undefined;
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
  return [address, canonical, canonical && withPlace(canonical, address)].some(
    (name) => !!name && isSameAddress(withoutFragment(name), withoutFragment(cleanUrl(url))),
  );
}

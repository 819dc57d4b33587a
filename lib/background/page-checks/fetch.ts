import { fetchOneHop } from '@/lib/background/trace-redirects';
import { missingOrigins, originPattern } from '@/lib/extension/permissions';
import { isRedirect } from '@/lib/http/headers';
import type { Reply } from '@/lib/http/request';
import { hostKey } from '@/lib/post/address';
import { webUrl } from '@/lib/post/url';
import { type Account, capabilities } from '@/lib/records/account';

/** A post's address comes from the server, which must not be able to send Pinion elsewhere. */
async function isOwnPage({ id, micropub }: Account, url: string): Promise<boolean> {
  const blogs = (await capabilities.get(id))?.destinations?.flatMap(({ uid }) => webUrl(uid) ?? []) ?? [];
  const isOwn = [id, micropub, ...blogs].some((own) => hostKey(own) === hostKey(url));
  return isOwn && (await missingOrigins([originPattern(url)])).length === 0;
}

/** The site's answer to a visitor with no token and no cookies. Undefined if Pinion may not ask, or gets no answer. */
export async function visit(account: Account, url: string): Promise<Reply | undefined> {
  if (account.settings.checksPages === false) return undefined;
  // A cache must neither answer with the page as it was, nor remember a 404 under the post's real address.
  const mark = `fresh=${Date.now().toString(36)}`;
  let next = webUrl(url);
  for (let hops = 0; next && hops < 4 && (await isOwnPage(account, next)); hops++) {
    const fresh = new URL(next);
    fresh.hash = '';
    if (!fresh.search.includes(mark)) fresh.search += fresh.search ? `&${mark}` : mark;
    const trip = await fetchOneHop(fresh.href);
    if (trip.exchange.kind !== 'reply') return undefined;
    if (!isRedirect(trip.exchange)) return trip.exchange;
    next = webUrl(trip.hops[0] ?? trip.exchange.headers.get('location'), next);
  }
  return undefined;
}

/** The page, if a visitor gets one. */
export async function fetchAsVisitor(account: Account, url: string): Promise<Reply | undefined> {
  const reply = await visit(account, url);
  return reply?.status === 200 ? reply : undefined;
}

import { isRedirect } from '@/lib/http/headers';
import { type Exchange, type Reply, request } from '@/lib/http/request';
import type { Result, Site } from './result';

const placeOf = (url: string): string => url.replace(/\/?[?#].*|\/$/, '');

/** Where requests to the site's endpoint go. */
export function endpointOf({ endpoint, moves }: Site): string {
  return moves?.[endpoint] ?? endpoint;
}

/** Where a request to `endpoint` was sent on to, with the endpoint's own query in place of the request's. */
async function redirectTarget(endpoint: string, exchange: Exchange): Promise<URL | undefined> {
  if (exchange.kind !== 'reply') return undefined;
  // A request that carries its token in the open follows no redirect, so one without the token asks the way.
  const followed = isRedirect(exchange)
    ? await request(endpoint, { method: 'HEAD', timeoutMs: 10_000 })
    : exchange;
  if (followed.kind !== 'reply' || !followed.wasRedirected) return undefined;
  return Object.assign(new URL(followed.url), { search: new URL(endpoint).search, hash: '' });
}

/**
 * Makes a request, and makes it again where the endpoint has moved: after a 301 or 302 the browser turns a POST into a
 * GET, so the server never saw it. A move is followed only within the origin, since the token goes along.
 */
export async function followingMoves<T>(
  site: Site,
  send: (endpoint: string) => Promise<Exchange>,
  judge: (exchange: Exchange) => Result<T>,
  isQuery = false,
): Promise<Result<T>> {
  const endpoint = endpointOf(site);
  const exchange = await send(endpoint);
  const result = judge(exchange);
  const target = await redirectTarget(endpoint, exchange);
  if (!target || target.href === endpoint) return result;

  const { origin, pathname } = new URL(endpoint);
  const isSamePath = placeOf(pathname) === placeOf(target.pathname);
  if (target.origin !== origin)
    return isSamePath && result.kind !== 'ok'
      ? { kind: 'refused', cause: 'redirected', said: target.href }
      : result;
  // Any other page could be a login form or the new post.
  if (!isSamePath && !(isQuery && result.kind === 'ok')) return result;

  site.moves = { ...site.moves, [site.endpoint]: target.href };
  await site.onMove?.(site.moves);
  // A 307 or 308 passes the request on whole, so these answers may be the server's own.
  const { status, headers } = exchange as Reply;
  const mayBeAnswer = status === 204 || status >= 500 || (status === 200 && headers.has('location'));
  return result.kind === 'ok' || mayBeAnswer ? result : judge(await send(target.href));
}

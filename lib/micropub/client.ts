import { type Exchange, request, type RequestOptions } from '@/lib/http/request';
import { judgeQuery, judgeSubmission } from './judge';
import { encode, type Payload } from './payload';
import { followingMoves } from './redirects';
import type { Acceptance, Failure, Result, Site } from './result';

export type QueryParams = Record<string, string | string[] | undefined>;

const postTimeoutMs = 25_000;
const slowestBytesPerSecond = 10_000;

/** Adds to the endpoint's own query string, which is left exactly as it is. */
function withParams(endpoint: string, params: QueryParams): string {
  const added = new URLSearchParams();
  for (const [name, value] of Object.entries(params)) {
    if (typeof value === 'string') added.append(name, value);
    else for (const each of value ?? []) added.append(name.endsWith('[]') ? name : `${name}[]`, each);
  }
  const url = new URL(endpoint);
  url.search = [url.search.slice(1), added.toString()].filter(Boolean).join('&');
  return url.href;
}

/** Browsers drop the header at a redirect to another origin. They would pass on a token in the body or URL. */
function authorization({ token, tokenIn }: Site, contentType?: string): RequestOptions {
  return {
    redirect: tokenIn === 'header' ? 'follow' : 'manual',
    headers: {
      accept: 'application/json',
      ...(tokenIn === 'header' && { authorization: `Bearer ${token}` }),
      ...(contentType && { 'content-type': contentType }),
    },
  };
}

const tokenParam = ({ token, tokenIn }: Site): string | undefined => (tokenIn === 'body' ? token : undefined);

export function query(
  site: Site,
  params: QueryParams,
  timeoutMs?: number,
): Promise<Result<Record<string, unknown>>> {
  const send = (endpoint: string): Promise<Exchange> =>
    request(withParams(endpoint, { ...params, access_token: tokenParam(site) }), {
      ...authorization(site),
      timeoutMs,
    });
  return followingMoves(site, send, (exchange) => judgeQuery(exchange, site.token), true);
}

export function submit(
  site: Site,
  payload: Payload,
  signal?: AbortSignal,
  onProgress?: RequestOptions['onProgress'],
): Promise<Result<Acceptance>> {
  const { body, contentType } = encode(payload, tokenParam(site));
  const fileBytes =
    payload.encoding === 'form'
      ? payload.fields.reduce((sum, [, value]) => sum + (typeof value === 'string' ? 0 : value.size), 0)
      : 0;
  // JSON has no place for a token, so there it goes in the URL.
  const params = { access_token: payload.encoding === 'json' ? tokenParam(site) : undefined };
  const timeoutMs = postTimeoutMs + (fileBytes / slowestBytesPerSecond) * 1000;
  const options = {
    ...authorization(site, contentType),
    method: 'POST',
    body,
    signal,
    timeoutMs,
    onProgress,
  };
  return followingMoves(
    site,
    (endpoint) => request(withParams(endpoint, params), options),
    (exchange) => judgeSubmission(exchange, payload.isCreate, site.token),
  );
}

/** `site.endpoint` is the media endpoint. */
export function upload(
  site: Site,
  file: File,
  destination?: string,
  signal?: AbortSignal,
  onProgress?: RequestOptions['onProgress'],
): Promise<Result<Acceptance>> {
  const blog: [string, string][] = destination ? [['mp-destination', destination]] : [];
  return submit(
    site,
    { isCreate: true, encoding: 'form', fields: [...blog, ['file', file]] },
    signal,
    onProgress,
  );
}

/** No answer, "come back later", or a gateway with nothing behind it. */
export function isDown(result: Result<unknown>): boolean {
  return result.kind === 'not-delivered' || (result.kind === 'unknown' && (result.status ?? 0) > 501);
}

/** Asks without a token and changes nothing. Any answer from the site itself will do. */
export async function ping(endpoint: string): Promise<Result<unknown>> {
  return judgeQuery(await request(endpoint, { method: 'HEAD', redirect: 'manual', timeoutMs: 10_000 }));
}

/** The site answered the question, if only with "I do not know that one". */
export function isUnsupported({ kind, cause, status }: Failure): boolean {
  return (
    (kind === 'refused' && cause !== 'blocked' && cause !== 'redirected') ||
    cause === 'odd-reply' ||
    status === 501
  );
}

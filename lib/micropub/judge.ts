import { parseBody } from '@/lib/http/body';
import { headerText } from '@/lib/http/headers';
import { type Exchange, type Reply, utf8 } from '@/lib/http/request';
import { withoutSecrets } from '@/lib/http/secrets';
import { htmlToText } from '@/lib/post/html-text';
import { isRecord, textOf } from '@/lib/post/mf2';
import { webUrl } from '@/lib/post/url';
import { type Acceptance, type Failure, ok, type Result, type SiteRecord } from './result';

const busyStatuses = new Set([408, 425, 429, 503]);
const tokenErrors = new Set(['invalid_token', 'unauthorized', 'forbidden']);

interface Reading {
  body?: Record<string, unknown>;
  /** The error code, wherever the server put it. */
  code?: string;
  /** WordPress answers some errors with 200 and the real status in the body. */
  status: number;
  isLoginPage: boolean;
  /** A whole web page, which is seldom the endpoint's own answer. */
  isPage: boolean;
  said: () => string | undefined;
}

/** A login page that hands over to IndieAuth has no password field, so where a redirect ended counts too. */
function isLoginPage({ wasRedirected, url }: Reply, text: string): boolean {
  if (wasRedirected && /[/-](?:log|sign)[-_]?in(?:\.php|\/)?$/i.test(new URL(url).pathname)) return true;
  return /<input[^>]{1,300}type=["']?password/i.test(text);
}

function readReply(reply: Reply, token?: string): Reading {
  const text = utf8(reply);
  const body = parseBody(text, reply.headers.get('content-type') ?? '');
  const detail = {
    ...body,
    ...(isRecord(body?.data) && body.data),
    ...(isRecord(body?.error) && body.error),
  };
  const innerStatus = Number(detail.status);
  const status = reply.status < 300 && innerStatus >= 400 ? innerStatus : reply.status;
  const words = (...values: unknown[]): string | undefined =>
    values.find((value): value is string => typeof value === 'string' && value !== '');
  const code = words(detail.error, status >= 400 && detail.code, body?.error && 'error');
  const challenge = /error="?(\w+)/.exec(reply.headers.get('www-authenticate') ?? '')?.[1];
  return {
    body,
    status,
    code: (status >= 400 && challenge === 'insufficient_scope' ? challenge : code)
      ?.toLowerCase()
      .replaceAll(' ', '_'),
    isLoginPage: !body && isLoginPage(reply, text),
    isPage: !body && /<(!doctype|html|head|body|title|h1)\b/i.test(text),
    said() {
      const said = htmlToText(
        (words(detail.error_description, detail.message, code) ?? text).slice(0, 100_000),
      );
      return withoutSecrets(said, [token]).slice(0, 400).toWellFormed() || undefined;
    },
  };
}

function retryAfter(headers: Headers): number | undefined {
  const value = headers.get('retry-after')?.trim() ?? '';
  // Against the server's own clock, in case ours differs.
  const wait = /^\d+$/.test(value)
    ? Number(value) * 1000
    : Date.parse(value) - (Date.parse(headers.get('date') ?? '') || Date.now());
  return wait >= 0 ? wait : undefined;
}

function claimsCreation({ status, headers }: Reply): boolean {
  return status === 201 || status === 202 || (status === 200 && !!webUrl(headers.get('location')));
}

function failureOf(reply: Reply, { status, code, said, isPage, isLoginPage }: Reading): Failure | undefined {
  if (status < 400 && !code) return undefined;
  const detail = { status, said: said() };
  // PHP names the setting, whatever the status around it. Past a second limit it drops the file unannounced.
  if (/upload_max_filesize|post_max_size|POST Content-Length|^No Files Attached/.test(detail.said ?? ''))
    return { kind: 'refused', cause: 'too-large', ...detail };
  if (busyStatuses.has(status))
    return { kind: 'not-delivered', cause: 'busy', retryAfter: retryAfter(reply.headers), ...detail };
  if (status >= 500 && status !== 501) return { kind: 'unknown', cause: 'server-error', ...detail };
  // "Created", and yet an error: either may be true.
  if (claimsCreation(reply)) return { kind: 'unknown', cause: 'odd-reply', ...detail };
  // Servers disagree on 401 and 403, so the code is read first.
  if (code === 'insufficient_scope') return { kind: 'signed-out', cause: 'scope', ...detail };
  // A firewall's page, or a password in front of the whole site.
  const isBasicAuth = /^basic/i.test(reply.headers.get('www-authenticate') ?? '');
  if (!code && (isBasicAuth || (status === 403 && isPage && !isLoginPage)))
    return { kind: 'refused', cause: 'blocked', ...detail };
  if (status === 401 || status === 403 || tokenErrors.has(code ?? ''))
    return { kind: 'signed-out', cause: 'token', ...detail, ...(!code && { isUnexplained: true }) };
  if (status === 413) return { kind: 'refused', cause: 'too-large', ...detail };
  return { kind: 'refused', cause: status === 415 ? 'encoding' : 'rejected', ...detail };
}

/** WordPress answers with its own record of the post, which its source does not show. */
function siteRecord({ ID, post_status: status, guid }: Record<string, unknown> = {}): SiteRecord | undefined {
  if (typeof status !== 'string') return undefined;
  const id = /^\d+$/.exec(textOf(ID))?.[0];
  return {
    id,
    isPublic: status === 'publish',
    isDraft: status === 'draft',
    guid: webUrl(guid) && textOf(guid),
  };
}

/** Judges the answer to a POST. Updates and deletions need no proof of creation. `token` is kept out of messages. */
export function judgeSubmission(exchange: Exchange, isCreate: boolean, token?: string): Result<Acceptance> {
  if (exchange.kind !== 'reply')
    return { kind: 'unknown', cause: exchange.kind === 'timeout' ? 'timeout' : 'dropped' };
  const reading = readReply(exchange, token);
  const { status, wasRedirected } = exchange;
  const odd = (): Failure => ({
    kind: 'unknown',
    cause: 'odd-reply',
    status: status || undefined,
    said: reading.said(),
  });
  const failure = failureOf(exchange, reading);
  // Older servers redirect to the new post, whose page may be private or not built yet.
  if (failure && isCreate && wasRedirected && !reading.code && !reading.isLoginPage) return odd();
  if (failure) return failure;

  const location = headerText(exchange.headers, 'location');
  const url =
    webUrl(location === 'undefined' ? null : location, exchange.url) ??
    webUrl(reading.body?.url ?? reading.body?.post_url);
  const isCreated = status === 201 || status === 202;
  if (reading.isLoginPage && !(isCreated && url))
    return claimsCreation(exchange) ? odd() : { kind: 'signed-out', cause: 'token', status };
  // After a 301 or 302 the browser asks with GET, so that page says nothing about the post.
  // A cache or a firewall's challenge answers 200 with a page.
  const isPlainSuccess =
    status >= 200 && status < 300 && !wasRedirected && (url || !(isCreate || reading.isPage));
  const onSite = siteRecord(reading.body);
  return isCreated || isPlainSuccess
    ? ok({ url, isPending: status === 202, ...(onSite && { onSite }) })
    : odd();
}

export function judgeQuery(exchange: Exchange, token?: string): Result<Record<string, unknown>> {
  if (exchange.kind !== 'reply') return { kind: 'not-delivered', cause: 'unreachable' };
  const reading = readReply(exchange, token);
  const failure = failureOf(exchange, reading);
  if (failure) return failure;
  if (reading.body) return ok(reading.body);
  const { status } = exchange;
  // Indiekit answers a query that has a dead token with a redirect to its login page.
  if (reading.isLoginPage || status === 0) return { kind: 'signed-out', cause: 'token' };
  return { kind: 'unknown', cause: 'odd-reply', status, said: reading.said() };
}

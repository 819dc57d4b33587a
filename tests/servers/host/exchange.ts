import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** A request as it arrived, read to its end. */
export interface Received {
  method: string;
  url: URL;
  path: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: Buffer<ArrayBuffer>;
  readonly text: string;
  readonly json: any;
  /** The status it was answered with. Unset while it waits, and if it was dropped. */
  status?: number;
}

export type Handler = (request: Received) => Response | Promise<Response>;

/** `'/path'`, `'POST /path'`, `'GET /path?q=config'` (other parameters may be present too), or a test. */
export type Match = string | ((request: Received) => boolean);

export async function receive(message: IncomingMessage, origin: string): Promise<Received> {
  const url = new URL(origin + message.url);
  const body = Buffer.from(await buffer(message));
  return {
    method: message.method ?? 'GET',
    url,
    path: url.pathname,
    query: url.searchParams,
    headers: message.headers,
    body,
    get text() {
      return body.toString();
    },
    get json() {
      return message.headers['content-type']?.includes('json') ? JSON.parse(body.toString()) : undefined;
    },
  };
}

export function matches(match: Match, request: Received): boolean {
  if (typeof match === 'function') return match(request);
  const [, method = request.method, target = ''] = /^(?:([A-Z]+) )?(.*)$/.exec(match) ?? [];
  const wanted = new URL(target, request.url);
  return (
    method === request.method &&
    wanted.pathname === request.path &&
    [...wanted.searchParams].every(([name, value]) => request.query.get(name) === value)
  );
}

export function toFetchRequest({ url, method, headers, body }: Received): Request {
  return new Request(url, {
    method,
    headers: headers as Record<string, string>,
    body: body.length > 0 ? body : undefined,
  });
}

export function bearerToken(request: Received): string {
  return /^Bearer (.+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? '';
}

export function html(body: string, status = 200, headers: Record<string, string> = {}): Response {
  return new Response(body, { status, headers: { 'content-type': 'text/html; charset=utf-8', ...headers } });
}

export function oauthError(status: number, error: string, description?: string): Response {
  return Response.json({ error, error_description: description }, { status });
}

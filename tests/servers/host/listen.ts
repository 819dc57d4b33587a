import { once } from 'node:events';
import { createServer, request as httpRequest, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import type { Received } from './exchange.ts';

export async function listen(server: Server, host: string, port: number): Promise<number> {
  await once(server.listen(port, host), 'listening');
  return (server.address() as AddressInfo).port;
}

export async function stopListening(server: Server): Promise<void> {
  if (!server.listening) return;
  const closed = once(server.close(), 'close');
  server.closeAllConnections();
  await closed;
}

export interface Upstream {
  handle: (request: Received) => Promise<Response>;
  close: () => Promise<void>;
}

const notForwarded = /^(?:connection|keep-alive|transfer-encoding|content-length|access-control-.*)$/;

/**
 * Express and Koa apps read the socket themselves. They get a private port behind the host, so that
 * recording and faults work for them as for any other site.
 */
export async function startUpstream(app: RequestListener): Promise<Upstream> {
  const server = createServer(app);
  const host = '127.0.0.1';
  const port = await listen(server, host, 0);

  async function handle({ method, url, headers, body }: Received): Promise<Response> {
    const path = url.pathname + url.search;
    const outgoing = httpRequest({ host, port, method, path, headers, agent: false }).end(body);
    const [reply] = await once(outgoing, 'response');
    const replyHeaders = new Headers();
    for (const [name, values] of Object.entries<string[]>(reply.headersDistinct)) {
      if (!notForwarded.test(name)) for (const value of values) replyHeaders.append(name, value);
    }
    const bytes = Buffer.from(await buffer(reply));
    return new Response(bytes.length > 0 ? bytes : null, { status: reply.statusCode, headers: replyHeaders });
  }

  return { handle, close: () => stopListening(server) };
}

import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { matches, receive, type Handler, type Match, type Received } from './exchange.ts';
import { FaultQueue, type Answer, type Fault, type QueuedFault } from './faults.ts';
import { listen, stopListening } from './listen.ts';

export interface HostOptions {
  /** Browsers grant permissions by host, so 127.0.0.2 and 127.0.0.3 serve as other sites. */
  host?: `127.0.0.${number}`;
  /** The host name in its addresses, for a browser that is told to find that name on loopback. */
  hostName?: string;
  port?: number;
  /** With `false` every answer closes its connection, so the browser never has one to reuse. */
  keepAlive?: boolean;
}

/** `usual()` gives the answer that the site would give without this route. */
export type Route = (request: Received, usual: () => Promise<Response>) => Response | Promise<Response>;

/** What every test site has in common. It sends no CORS headers, which would hide a missing permission. */
export interface Host {
  origin: string;
  /** The home page, with its trailing slash. */
  url: string;
  keepAlive: boolean;
  requests: Received[];
  received: (match: Match) => Received[];
  /** Overrides an address; the newest route wins. Returns a function that removes it. */
  route: (match: Match, route: Route) => () => void;
  /** Serves a page or file, and returns its URL. */
  serve: (path: string, body: string | Uint8Array, type?: string) => string;
  fault: (fault: Fault) => QueuedFault;
  /** Refuses connections until `comeBack()`, which listens on the same port. */
  goDown: () => Promise<void>;
  comeBack: () => Promise<void>;
  close: () => Promise<void>;
}

export interface App {
  handle: Handler;
  close?: () => Promise<void>;
}

/** `createApp` runs once the port is known, because a site has to know its own address. */
export async function startHost<A extends App>(
  { host: address = '127.0.0.1', hostName = address, port: wantedPort = 0, keepAlive = true }: HostOptions,
  createApp: (url: string) => A | Promise<A>,
): Promise<{ host: Host; app: A }> {
  // An idle connection that the server closes at a bad moment would be a fault nobody asked for.
  const server = createServer({ keepAliveTimeout: 600_000 });
  const port = await listen(server, address, wantedPort);
  const origin = `http://${hostName}:${port}`;
  const app = await createApp(`${origin}/`);
  const faults = new FaultQueue();
  let routes: { match: Match; route: Route }[] = [];

  const host: Host = {
    origin,
    url: `${origin}/`,
    keepAlive,
    requests: [],
    received: (match) => host.requests.filter((request) => matches(match, request)),
    route(match, route) {
      const added = { match, route };
      routes = [added, ...routes];
      return () => {
        routes = routes.filter((other) => other !== added);
      };
    },
    serve(path, body, type = 'text/html; charset=utf-8') {
      host.route(`GET ${path}`, () => new Response(Buffer.from(body), { headers: { 'content-type': type } }));
      return new URL(path, origin).href;
    },
    fault: (fault) => faults.add(fault),
    goDown: () => stopListening(server),
    async comeBack() {
      await listen(server, address, port);
    },
    async close() {
      await Promise.all([stopListening(server), app.close?.()]);
    },
  };

  async function dispatch(request: Received, remaining: typeof routes): Promise<Response> {
    const [first, ...rest] = remaining.filter(({ match }) => matches(match, request));
    return first ? first.route(request, () => dispatch(request, rest)) : app.handle(request);
  }

  async function exchange(message: IncomingMessage, reply: ServerResponse): Promise<void> {
    const request = await receive(message, origin);
    host.requests.push(request);
    const answer: Answer = await faults.answer(
      request,
      () => dispatch(request, routes),
      () => !message.socket.destroyed,
    );
    if (answer === 'drop') return void message.socket.destroy();

    const body = Buffer.from(await answer.arrayBuffer());
    reply.statusCode = request.status = answer.status;
    reply.setHeaders(answer.headers);
    if (!host.keepAlive) reply.setHeader('connection', 'close');
    reply.end(body);
  }

  server.on('request', (message, reply) => {
    exchange(message, reply).catch((error: unknown) => {
      if (message.socket.destroyed) return;
      console.error(`Test site failed on ${message.method} ${message.url}:`, error);
      reply.writeHead(500).end(String(error));
    });
  });
  return { host, app };
}

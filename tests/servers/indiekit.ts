import { MediaEndpoint } from '@indiekit/endpoint-media';
import { MicropubEndpoint } from '@indiekit/endpoint-micropub';
import express from 'express';
import { startOidc, type OidcOptions } from './auth/oidc.ts';
import { bearerToken, oauthError, type Received } from './host/exchange.ts';
import type { HostOptions } from './host/host.ts';
import { startUpstream } from './host/listen.ts';
import { blogPage } from './pages/blog.ts';
import { startSite, toProperties, type Site, type StoredPost, type Upload } from './site.ts';

export interface IndiekitOptions extends HostOptions, OidcOptions {
  categories?: string[];
  syndicateTo?: { uid: string; name: string; checked?: boolean }[];
  /** List posts in the database's own order, as this release does. Later releases list newest first. */
  oldestFirst?: boolean;
}

interface IndiekitRecord {
  path: string;
  lastAction: string;
  properties: Record<string, any>;
}

const postTypes = 'note article reply bookmark like repost quotation photo rsvp event audio video checkin'
  .split(' ')
  .map((type) => ({
    type,
    name: type === 'rsvp' ? 'RSVP' : type.charAt(0).toUpperCase() + type.slice(1),
    post: { path: `${type}/{slug}.md`, url: `${type}/{slug}` },
    media: { path: `uploads/{filename}` },
  }));

const isLive = (record: IndiekitRecord): boolean => record.lastAction !== 'delete';

/** As much of a MongoDB collection as the endpoints use. */
function collection(records: IndiekitRecord[], oldestFirst = false): object {
  const indexOf = (filter: Record<string, string>): number =>
    records.findIndex(({ properties }) => properties.url === filter['properties.url']);
  return {
    insertOne: async (record: IndiekitRecord) => records.push(record),
    findOne: async (filter: Record<string, string>) => records[indexOf(filter)],
    replaceOne: async (filter: Record<string, string>, record: IndiekitRecord) => {
      records[indexOf(filter)] = record;
    },
    find: () => ({
      map: (convert: (record: IndiekitRecord) => unknown) => ({
        toArray: async () =>
          structuredClone(oldestFirst ? records : records.toReversed())
            .filter(isLive)
            // One post without content, such as a like, would make this release fail the whole list.
            .map((record) => convert({ ...record, properties: { content: [], ...record.properties } })),
      }),
    }),
  };
}

function expressApp(me: string, publication: Record<string, unknown>): any {
  const pass = (_request: unknown, _reply: unknown, next: () => void): void => next();
  const application = { url: me, middleware: { authenticate: pass, indieauth: () => pass } };
  return express()
    .set('query parser', 'extended')
    .use(express.json({ limit: '10mb' }), express.urlencoded({ extended: true }))
    .use((request: any, reply: any, next: () => void) => {
      request.body ??= {};
      reply.locals.application = application;
      next();
    })
    .use('/micropub', new MicropubEndpoint().routes(application, publication))
    .use('/media', new MediaEndpoint().routes(application, publication))
    .use((error: any, _request: unknown, reply: any, _next: unknown) => {
      const status = error.status ?? 500;
      const code = error.scope ? 'insufficient_scope' : status < 500 ? 'invalid_request' : 'server_error';
      reply.status(status).json({ error: code, error_description: error.message });
    });
}

/** Indiekit's Micropub and media endpoints, with oidc-provider for sign-in. */
export function startIndiekit(options: IndiekitOptions = {}): Promise<Site> {
  const { name = 'Indiekit blog', categories = ['indieweb', 'micropub', 'photography'] } = options;
  return startSite(options, async (me) => {
    const auth = await startOidc(me, name, options.tokenLifetime);
    const links = { ...auth.links, micropub: `${me}micropub` };
    const records: IndiekitRecord[] = [];
    const files = new Map<string, Buffer<ArrayBuffer>>();
    const mediaRecords: IndiekitRecord[] = [];
    const uploads: Upload[] = [];
    const write = async (path: string, bytes: Buffer<ArrayBuffer>) => files.set(path, bytes);

    const publication: Record<string, unknown> = {
      me,
      postTypes,
      mediaEndpoint: `${me}media`,
      syndicationTargets: (options.syndicateTo ?? []).map((info) => ({ ...info, info })),
      timeZone: 'UTC',
      slugSeparator: '-',
      postTemplate: JSON.stringify,
      storeMessageTemplate: () => '',
      store: { createFile: write, updateFile: write, deleteFile: async () => true },
      posts: collection(records, options.oldestFirst),
      media: {
        ...collection(mediaRecords),
        async insertOne(record: IndiekitRecord) {
          const { url, originalname, 'content-type': type } = record.properties;
          mediaRecords.push(record);
          uploads.push({ url, name: originalname, type, bytes: files.get(record.path)! });
        },
      },
    };
    const upstream = await startUpstream(expressApp(me, publication));

    const posts = (): StoredPost[] =>
      records.filter(isLive).map(({ properties: { type, url, ...rest } }) => ({
        url,
        type: [`h-${type}`],
        properties: toProperties(rest),
      }));

    async function handle(request: Received): Promise<Response> {
      if (request.path !== '/micropub' && request.path !== '/media') {
        return (await auth.handle(request)) ?? blogPage(request, { name, links, posts: posts(), uploads });
      }
      const token = bearerToken(request);
      const scope = await auth.scopeOf(token);
      if (!scope) return oauthError(401, 'unauthorized', 'The access token is missing or not valid');
      // This release advertises the query but leaves the publication's categories out of its answer.
      if (request.query.get('q') === 'category') return Response.json({ categories });
      // It reads a single post by fetching its page, wherever that is.
      if (!(request.query.get('url') ?? me).startsWith(me)) {
        return oauthError(400, 'invalid_request', 'That post is not on this site');
      }
      Object.assign(publication, { accessToken: { scope }, bearerToken: token });
      return upstream.handle(request);
    }

    async function close(): Promise<void> {
      await Promise.all([auth.close(), upstream.close()]);
    }

    return { handle, tokens: auth, posts, uploads, close };
  });
}

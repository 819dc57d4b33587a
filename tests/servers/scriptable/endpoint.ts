import { oauthError, toFetchRequest, type Received } from '../host/exchange.ts';
import type { Properties, StoredPost } from '../site.ts';
import type { PostStore } from './post-store.ts';

export interface EndpointSettings {
  /** Answer `q=source` without a URL with the list of posts, newest first. */
  list: boolean;
  /** Answer `q=source` for one post. */
  source: boolean;
  /** Have a media endpoint. Without one, files are still taken in a multipart create. */
  media: boolean;
  /** Accept JSON bodies. */
  json: boolean;
  /** Merged into the answer to `q=config`. Each key also answers its own query; `categories`, `q=category`. */
  config: Record<string, unknown>;
}

const invalid = (description: string): Response => oauthError(400, 'invalid_request', description);
const created = (location: string): Response => new Response(null, { status: 201, headers: { location } });
const lacks = (scope: string): Response => oauthError(403, 'insufficient_scope', `The token lacks ${scope}`);

function sourceOf({ url, type, properties }: StoredPost, wanted: string[] = []): object {
  const all = { ...properties, url: [url] };
  if (wanted.length === 0) return { type, properties: all };
  return { properties: Object.fromEntries(Object.entries(all).filter(([name]) => wanted.includes(name))) };
}

function answerSource(query: URLSearchParams, store: PostStore, settings: EndpointSettings): Response {
  if (query.has('url')) {
    if (!settings.source) return invalid('This site does not give the source of posts');
    const post = store.live.find(({ url }) => url === query.get('url'));
    const wanted = [...query.getAll('properties[]'), ...query.getAll('properties')];
    return post ? Response.json(sourceOf(post, wanted)) : invalid('There is no such post');
  }
  if (!settings.list) return invalid('This site does not list posts');
  const start = Number(query.get('after') ?? query.get('offset') ?? 0);
  const end = start + Number(query.get('limit') ?? 20);
  const posts = store.live.toReversed();
  const items = posts.slice(start, end).map((post) => sourceOf(post));
  return Response.json({ items, paging: end < posts.length ? { after: String(end) } : undefined });
}

export function answerQuery(
  { query, url }: Received,
  store: PostStore,
  settings: EndpointSettings,
): Response {
  const q = query.get('q') ?? '';
  if (q === 'source') return answerSource(query, store, settings);

  const config: Record<string, unknown> = {
    'media-endpoint': settings.media ? `${url.origin}/media` : undefined,
    'syndicate-to': [],
    q: ['config', 'syndicate-to', ...(settings.source || settings.list ? ['source'] : [])],
    ...settings.config,
  };
  if (q === 'config') return Response.json(config);
  const key = { category: 'categories', channel: 'channels' }[q] ?? q;
  return config[key] ? Response.json({ [key]: config[key] }) : invalid(`Unsupported query: ${q}`);
}

/** A form or multipart body, in the shape of the JSON one. */
async function readForm(request: Received, store: PostStore): Promise<object> {
  const properties: Properties = {};
  for (const [key, value] of await toFetchRequest(request).formData()) {
    const stored = typeof value === 'string' ? value : await store.upload(value);
    (properties[key.replace(/\[]$/, '')] ??= []).push(stored);
  }
  const { h = ['entry'], action, url, access_token: _token, ...rest } = properties;
  return { action: action?.[0], url: url?.[0], type: [`h-${h[0]}`], properties: rest };
}

export async function answerAction(
  request: Received,
  scopes: string[],
  store: PostStore,
  settings: EndpointSettings,
): Promise<Response> {
  const isJson = request.headers['content-type']?.includes('json');
  if (isJson && !settings.json) return oauthError(415, 'invalid_request', 'This site takes forms only');
  const body = isJson ? JSON.parse(request.text) : await readForm(request, store);
  const { action = 'create', properties = {} } = body;
  const scope = action === 'undelete' ? 'delete' : action;
  if (!['create', 'update', 'delete'].includes(scope)) return invalid(`Unsupported action: ${action}`);
  if (!scopes.includes(scope)) return lacks(scope);

  const values = Object.values({ ...properties, ...body.replace, ...body.add });
  if (!values.every(Array.isArray)) return invalid('Every value must be an array');
  if (action === 'create') {
    return values.length > 0
      ? created(store.create(properties, body.type).url)
      : invalid('The post is empty');
  }

  const post = store.find(body.url);
  if (!post) return invalid('There is no such post');
  if (action === 'update') store.update(post, body);
  else store.setDeleted(post, action === 'delete');
  return new Response(null, { status: 204 });
}

export async function answerMedia(request: Received, scopes: string[], store: PostStore): Promise<Response> {
  if (request.method === 'GET') {
    const items = store.uploads.toReversed().map(({ url, type }) => ({ url, mime_type: type }));
    return request.query.get('q') === 'source' ? Response.json({ items }) : invalid('Unsupported query');
  }
  if (!scopes.includes('media')) return lacks('media');
  const file = (await toFetchRequest(request).formData()).get('file');
  return file instanceof File ? created(await store.upload(file)) : invalid('There is no part named "file"');
}

// Behaves as WordPress 6.1 with the Micropub plugin 2.3.3 was seen to, in the ways that can harm a post.
import { legacyAuth } from './auth/legacy.ts';
import { bearerToken, html, oauthError, type Received, toFetchRequest } from './host/exchange.ts';
import { escapeHtml, layout } from './pages/layout.ts';
import { PostStore } from './scriptable/post-store.ts';
import { type Properties, startSite } from './site.ts';

interface Row {
  id: number;
  guid: string;
  status: string;
  isTrashed?: boolean;
  slug: string;
  title: string;
  body: string;
  tags: string[];
  date: string;
  modified?: string;
  gallery: string[];
  /** What Micropub requests said, which is all that `q=source` knows. */
  echo: { type?: string[]; properties: Properties };
}

const unslashed = (text = '') => text.replace(/\\(.?)/gs, '$1');
const slugFrom = (text: string) =>
  text
    .toLowerCase()
    .replace(/&#?\w+;/g, '')
    .replace(/\W+/g, '-');
const asHtml = (content: any): string => content?.html ?? escapeHtml(content ?? '');

/** The stored body is built from the request alone. */
function build(content: string, { type, properties = {}, replace }: any): string {
  const links = ['like-of', 'repost-of', 'in-reply-to', 'bookmark-of']
    .filter((name) => typeof properties[name]?.[0] === 'string')
    .map((name) => `<p>See <a class="u-${name}" href="${properties[name][0]}"></a>.</p>`);
  const event = replace ?? properties;
  const place = event.location ? ` at ${replace ? event.location[0] : event.location[0][0]}` : '';
  return unslashed(
    [
      ...links,
      properties.rsvp && `<p>RSVPs <data class="p-rsvp" value="${properties.rsvp}"></data></p>`,
      type?.[0] === 'h-event' && `<div class="h-event"><time>${event.start ?? ''}</time>${place}</div>`,
      content && `<div class="e-content">\n${content}\n</div>`,
      properties.photo && '[gallery]',
    ]
      .filter(Boolean)
      .join('\n'),
  );
}

export async function startLikeWordPress({ consent = false } = {}) {
  const rows: Row[] = [];
  let me = '';
  let edits = 0;
  const isShown = (row: Row) => row.status === 'publish' && !row.isTrashed;
  const addressOf = (row: Row) =>
    ['draft', 'future'].includes(row.status)
      ? `${me}?p=${row.id}`
      : `${me}${row.date.slice(0, 10).replaceAll('-', '/')}/${row.slug}/`;
  const find = (url: string) =>
    rows.find((row) => url === `${me}?p=${row.id}` || (!row.isTrashed && url === addressOf(row)));
  const touch = (row: Row) => (row.modified = new Date(Date.now() + 1000 * ++edits).toISOString());
  const record = (row: Row) => ({
    ID: row.id,
    post_status: row.status,
    guid: row.guid,
    post_url: addressOf(row),
  });

  function add(fields: Partial<Row>): Row {
    const id = rows.length + 1;
    const blank = {
      id,
      guid: `${me}?p=${id}`,
      status: 'publish',
      title: '',
      body: '',
      tags: [],
      gallery: [],
    };
    const row = {
      ...blank,
      slug: slugFrom(fields.title ?? '') || `${id}`,
      date: new Date().toISOString(),
      echo: { properties: {} },
      ...fields,
    };
    rows.push(row);
    return row;
  }

  function create(request: any): Response {
    const { name, published, ...properties } = request.properties;
    const status =
      properties.visibility?.[0] === 'private'
        ? 'private'
        : properties['post-status']?.[0] === 'draft'
          ? 'draft'
          : Date.parse(published?.[0]) > Date.now() + 60_000
            ? 'future'
            : 'publish';
    const row = add({
      status,
      title: unslashed(name?.[0]),
      body: build(asHtml(properties.content?.[0]), request),
      tags: properties.category ?? [],
      gallery: (properties.photo ?? []).map((photo: any) => photo.value ?? photo),
      echo: { type: request.type, properties },
      date: published?.[0] ?? (status === 'draft' ? '' : new Date().toISOString()),
    });
    row.guid = addressOf(row);
    return Response.json(
      { ...record(row), guid: undefined },
      { status: 201, headers: { location: row.guid } },
    );
  }

  function update(row: Row, request: any): Response {
    const { replace = {}, add: added = {}, delete: removed = [] } = request;
    const gone = Array.isArray(removed)
      ? removed.includes('category')
        ? row.tags
        : []
      : (removed.category ?? []);
    row.tags = (replace.category ?? [...row.tags, ...(added.category ?? [])]).filter(
      (tag: string) => !gone.includes(tag),
    );
    if (replace.name)
      Object.assign(row, {
        title: unslashed(replace.name[0]),
        slug: replace['mp-slug']?.[0] ?? slugFrom(replace.name[0]),
      });
    row.date = replace.published?.[0] ?? row.date;
    row.body = build(replace.content?.[0] ? asHtml(replace.content[0]) : row.body, request);
    new PostStore(me).update({ url: '', type: [], properties: row.echo.properties }, request);
    touch(row);
    return Response.json(record(row));
  }

  function source({ echo, title, date, modified }: Row): object {
    const own = { published: [date], name: title ? [title] : undefined, updated: modified && [modified] };
    return { ...echo, properties: { ...echo.properties, ...own } };
  }

  async function micropub(request: Received): Promise<Response> {
    const [q, url] = [request.query.get('q'), request.query.get('url')];
    if (q === 'config')
      return Response.json({
        'media-endpoint': `${me}wp-json/micropub/1.0/media`,
        visibility: ['public', 'private'],
        q: ['source'],
      });
    if (q === 'category')
      return Response.json({
        categories: rows.flatMap(({ tags }) => tags.map((tag) => tag.replace('&', '&amp;'))),
      });
    if (q === 'source' && !url)
      return Response.json({ items: rows.filter(isShown).toReversed().map(source) });
    const form = request.method === 'POST' && !request.json && new URLSearchParams(request.text);
    const body = form
      ? {
          ...Object.fromEntries(form),
          type: ['h-entry'],
          properties: { content: [form.get('content') ?? { html: form.get('content[html]') }] },
        }
      : (request.json ?? { url });
    if (request.method === 'POST' && !body.action) return create(body);
    const row =
      body.action === 'undelete'
        ? rows.find(({ guid, isTrashed }) => isTrashed && guid === body.url)
        : find(body.url);
    if (!row) return oauthError(400, 'invalid_request', 'not found');
    if (q) return row.date ? Response.json(source(row)) : oauthError(500, 'internal_server_error');
    if (body.action === 'update') return update(row, body);
    const reply = body.action === 'delete' ? { ...record(row), post_url: undefined } : { ID: row.id };
    Object.assign(
      row,
      body.action === 'delete' ? { isTrashed: true } : { isTrashed: false, status: 'publish' },
    );
    return Response.json(reply);
  }

  const site = await startSite({}, (url) => {
    me = url;
    const auth = legacyAuth(me, { name: 'Like WordPress', consent });
    const files = new PostStore(me);
    async function handle(request: Received): Promise<Response> {
      if (request.path.startsWith('/wp-json/') && !auth.scopeOf(bearerToken(request)))
        return oauthError(401, 'unauthorized');
      if (request.path.endsWith('/1.0/endpoint')) return micropub(request);
      if (request.path.endsWith('/1.0/media')) {
        const file = (await toFetchRequest(request).formData()).get('file') as File;
        if (file.size > 2 * 1024 * 1024)
          return oauthError(
            500,
            'invalid_request',
            'The uploaded file exceeds the upload_max_filesize directive in php.ini.',
          );
        return new Response(null, { status: 201, headers: { location: await files.upload(file) } });
      }
      const row = find(
        request.query.has('p') ? `${me}?p=${request.query.get('p')}` : me + request.path.slice(1),
      );
      const links = Object.entries({ ...auth.links, micropub: `${me}wp-json/micropub/1.0/endpoint` });
      if (request.url.href === me)
        return html(
          layout('Home', '', links.map(([rel, href]) => `<link rel="${rel}" href="${href}">`).join('')),
        );
      if (!row || !isShown(row)) return auth.handle(request) ?? html('<h1>Nothing here</h1>', 404);
      const gallery = `<div class="gallery">${row.gallery.map((src) => `<img src="${src}" alt="">`).join('')}</div>`;
      const page = `<h1>${row.title}</h1><div class="entry-content">${row.body.replace('[gallery]', gallery)}</div>`;
      return html(layout('Post', page), 200, { link: `<${me}?p=${row.id}>; rel=shortlink` });
    }
    return { handle, tokens: auth, posts: () => [], uploads: files.uploads };
  });

  return Object.assign(site, {
    endpoint: `${me}wp-json/micropub/1.0/endpoint`,
    /** The real post. Without an address, the newest. */
    stored(url?: string) {
      const { id, status, isTrashed, body, tags } = (url ? find(url) : rows.at(-1))!;
      return { id, status: isTrashed ? 'trash' : status, body, tags: tags.toSorted() };
    },
    writeInEditor: () =>
      addressOf(add({ title: 'From the editor', body: '<!-- wp:code --><pre>printf("a\\n");</pre>' })),
    async changeInEditor(url: string, change: { body?: string; tags?: string[] }) {
      touch(Object.assign(find(url)!, change));
    },
  });
}

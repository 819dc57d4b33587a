// Behaves as Indiekit 1.0.0-beta.29 was seen to, in the ways that can harm a post. The npm packages are years older.
import { createHash } from 'node:crypto';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { legacyAuth } from './auth/legacy.ts';
import { bearerToken, html, oauthError, type Received } from './host/exchange.ts';
import { blogPage } from './pages/blog.ts';
import { type Properties, startSite } from './site.ts';

const render = (text = '') => micromark(text, { extensions: [gfm()], htmlExtensions: [gfmHtml()] });
/** HTML is converted to Markdown, with loss. */
const markdownOf = (content: any): string => content?.html?.replace(/<[^>]+>/g, '') ?? content ?? '';

export async function startLikeIndiekit() {
  const records = new Map<string, Properties>();
  const files = new Map<string, string>();
  let me = '';

  function addressOf(properties: Properties): string {
    const words = (text: string) => text.toLowerCase().match(/[a-z\d]+/g) ?? [];
    const [wanted, name, published] = [
      properties['mp-slug']?.[0],
      properties.name?.[0],
      properties.published![0],
    ];
    const hash = createHash('md5').update(published).digest('hex').slice(0, 5);
    properties.slug = [wanted ? words(wanted).join('-') : name ? words(name).slice(0, 5).join('-') : hash];
    return `${me}${published.slice(0, 10).replaceAll('-', '/')}/${properties.slug[0]}`;
  }

  function source(url: string): object {
    const { content: [value] = [], ...properties } = records.get(url)!;
    const content = value ? [{ html: render(value), value }] : undefined;
    return { type: ['h-entry'], properties: { ...properties, content, url: [url], 'post-type': ['note'] } };
  }

  function micropub({ query, json }: Received): Response {
    const postTypes = [{ type: 'note', properties: ['content', 'post-status', 'visibility'] }];
    if (query.get('q') === 'config')
      return Response.json({ 'post-types': postTypes, q: ['media-endpoint', 'source'] });
    if (query.get('q') === 'source' && !query.has('url'))
      return Response.json({
        items: [...records.keys()]
          .toReversed()
          .slice(0, Number(query.get('limit')))
          .map(source),
      });
    if (json && !json.action) {
      const properties = {
        published: [new Date().toISOString()],
        ...json.properties,
        content: [markdownOf(json.properties.content?.[0])],
      };
      const location = addressOf(properties);
      records.set(location, properties);
      if (!files.has(location)) files.set(location, properties.content[0]);
      return Response.json({}, { status: 202, headers: { location } });
    }
    const url = json?.url ?? query.get('url');
    const properties = records.get(url);
    if (!properties) return oauthError(400, 'bad_request');
    if (!json) return Response.json(source(url));
    files.delete(url);
    if (json.action === 'delete') {
      if (!properties.deleted) return Response.json((properties.deleted = [new Date().toISOString()]));
      delete properties.content;
      return oauthError(500, 'indiekit', 'ENOENT');
    }
    delete properties.deleted;
    Object.assign(
      properties,
      json.replace,
      json.replace?.content && { content: [markdownOf(json.replace.content[0])] },
    );
    const location = addressOf(properties);
    records.delete(url);
    records.set(location, properties);
    files.set(location, properties.content?.[0] ?? '');
    return Response.json({}, { status: location === url ? 200 : 201, headers: { location } });
  }

  const site = await startSite({}, (url) => {
    me = url;
    const auth = legacyAuth(me, { name: 'Like Indiekit', consent: false });
    function handle(request: Received): Response {
      if (request.path === '/micropub')
        return auth.scopeOf(bearerToken(request)) ? micropub(request) : oauthError(401, 'unauthorized');
      const file = files.get(me + request.path.slice(1));
      if (file !== undefined)
        return html(`<article class="h-entry"><div class="e-content">${render(file)}</div></article>`);
      const links = { ...auth.links, micropub: `${me}micropub` };
      return (
        auth.handle(request) ?? blogPage(request, { name: 'Like Indiekit', links, posts: [], uploads: [] })
      );
    }
    return { handle, tokens: auth, posts: () => [], uploads: [] };
  });
  /** The Markdown in the post's file. */
  return Object.assign(site, { file: (url: string) => files.get(url) });
}

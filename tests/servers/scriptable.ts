import { legacyAuth, type LegacySettings } from './auth/legacy.ts';
import { bearerToken, oauthError, type Received } from './host/exchange.ts';
import type { HostOptions } from './host/host.ts';
import { blogPage } from './pages/blog.ts';
import { answerAction, answerMedia, answerQuery, type EndpointSettings } from './scriptable/endpoint.ts';
import { PostStore } from './scriptable/post-store.ts';
import { startSite, type Properties, type Site, type StoredPost } from './site.ts';

export type ScriptableSettings = LegacySettings & EndpointSettings;
export type ScriptableOptions = HostOptions & Partial<ScriptableSettings>;

export interface ScriptableSite extends Site {
  /** Read on every request, so a test may change them at any time. */
  settings: ScriptableSettings;
  /** Adds a post, as if another client had made it. */
  addPost: (properties: Properties, type?: string[]) => StoredPost;
}

const defaults = { name: 'Test site', consent: true, list: true, source: true, media: true, json: true };

/** A small, well-behaved site, for tests that then make it misbehave. */
export async function startScriptable(options: ScriptableOptions = {}): Promise<ScriptableSite> {
  const settings: ScriptableSettings = { ...defaults, config: {}, ...options };
  let store: PostStore;

  const site = await startSite(options, (me) => {
    const auth = legacyAuth(me, settings);
    const links = { ...auth.links, micropub: `${me}micropub` };
    store = new PostStore(me);
    const { uploads } = store;

    function handle(request: Received): Response | Promise<Response> {
      const isMedia = request.path === '/media' && settings.media;
      if (!isMedia && request.path !== '/micropub') {
        const blog = { name: settings.name, links, posts: store.live, uploads };
        return auth.handle(request) ?? blogPage(request, blog);
      }
      const scopes = auth.scopeOf(bearerToken(request))?.split(' ');
      if (!scopes) return oauthError(401, 'unauthorized', 'The access token is missing or not valid');
      if (isMedia) return answerMedia(request, scopes, store);
      if (request.method === 'POST') return answerAction(request, scopes, store, settings);
      return answerQuery(request, store, settings);
    }

    return { handle, tokens: auth, posts: () => store.live, uploads };
  });

  const addPost: ScriptableSite['addPost'] = (properties, type) => store.create(properties, type);
  return Object.assign(site, { settings, addPost });
}

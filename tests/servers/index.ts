import type { DemoBlogOptions } from './demo-blog.ts';
import type { HostOptions } from './host/host.ts';
import type { IndiekitOptions } from './indiekit.ts';
import type { Site } from './site.ts';

export { html, oauthError, type Received } from './host/exchange.ts';
export type { Fault } from './host/faults.ts';
export { startScriptable, type ScriptableOptions, type ScriptableSite } from './scriptable.ts';
export { contentOf, type Site, type StoredPost, type Upload } from './site.ts';

// Other people's servers take a second to load, so only the tests that start one pay for it.

export async function startDemoBlog(options?: DemoBlogOptions): Promise<Site> {
  return (await import('./demo-blog.ts')).startDemoBlog(options);
}

export async function startIndiekit(options?: IndiekitOptions): Promise<Site> {
  return (await import('./indiekit.ts')).startIndiekit(options);
}

export async function startMicropubExpress(options?: HostOptions): Promise<Site> {
  return (await import('./micropub-express.ts')).startMicropubExpress(options);
}

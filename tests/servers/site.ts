import { startHost, type App, type Host, type HostOptions } from './host/host.ts';

/** Microformats values take many shapes, and tests look into all of them. */
export type Properties = Record<string, any[]>;

export interface StoredPost {
  url: string;
  type: string[];
  properties: Properties;
}

export interface Upload {
  url: string;
  name: string;
  type: string;
  bytes: Buffer<ArrayBuffer>;
}

export interface Tokens {
  /** A valid access token, as if copied from the site's settings. Default: every scope. */
  issueToken: (scope?: string) => Promise<string>;
  /** Ends all access tokens. Refresh tokens still work. */
  expireTokens: () => void;
  /** Ends access and refresh tokens alike. */
  revokeTokens: () => void;
}

export interface Site extends Host, Tokens {
  /** The Micropub endpoint. */
  endpoint: string;
  /** Oldest first, without deleted posts. */
  readonly posts: StoredPost[];
  uploads: Upload[];
}

export const allScopes = 'create update delete undelete media';

export interface SiteApp extends App {
  tokens: Tokens;
  posts: () => StoredPost[];
  uploads: Upload[];
}

export async function startSite(
  options: HostOptions,
  createApp: (me: string) => SiteApp | Promise<SiteApp>,
): Promise<Site> {
  const { host, app } = await startHost(options, createApp);
  const { issueToken, expireTokens, revokeTokens } = app.tokens;
  const endpoint = `${host.url}micropub`;
  const site = Object.assign(host, {
    endpoint,
    uploads: app.uploads,
    issueToken,
    expireTokens,
    revokeTokens,
  });
  return Object.defineProperty(site, 'posts', { get: app.posts }) as Site;
}

/** From JF2 or front matter, where a single value stands alone. */
export function toProperties(flat: Record<string, unknown>): Properties {
  return Object.fromEntries(Object.entries(flat).map(([name, value]) => [name, [value].flat()]));
}

/** A post's content as one string, whichever shape the server keeps it in. */
export function contentOf({ properties }: StoredPost): string {
  const content = properties.content?.[0] ?? '';
  return typeof content === 'string' ? content : (content.text ?? content.value ?? content.html);
}

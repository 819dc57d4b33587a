import type { Exchange } from '@/lib/http/request';
import { webUrl } from '@/lib/post/url';
import { fail, problem } from '@/lib/strings/problem';
import { type PageLinks, readLinks } from './links';
import { exchangeError, fieldsOf, isSuccess, ServerError } from './replies';

export interface AuthServer {
  authorizationEndpoint: string;
  tokenEndpoint: string;
  revocationEndpoint?: string;
  /** Only servers with metadata have one. */
  issuer?: string;
  /** The metadata promises `iss` in every callback. */
  sendsIss?: boolean;
  scopesSupported?: string[];
}

/** What a profile page declares. */
export interface Profile {
  /** After redirects. */
  url: string;
  micropub?: string;
  metadata?: string;
  authorizationEndpoint?: string;
  tokenEndpoint?: string;
  /** What the page was made with, if the endpoint is part of that. */
  generator?: string;
}

/** Fetches a public document, following redirects. */
export type Load = (url: string, accept: string) => Promise<Exchange>;

function generatorOf({ rels, generator }: PageLinks, pageUrl: string): string | undefined {
  // What made the page says nothing about an endpoint that is hosted elsewhere.
  if (new URL(rels.get('micropub') ?? pageUrl).origin !== new URL(pageUrl).origin) return undefined;
  // Many themes leave out the name, but not the link to its API.
  return rels.has('https://api.w.org/') ? 'WordPress' : generator.slice(0, 200) || undefined;
}

export async function discoverProfile(address: string, load: Load): Promise<Profile> {
  const reply = await load(address, 'text/html, application/xhtml+xml, */*;q=0.1');
  if (reply.kind !== 'reply') throw exchangeError(address, reply);
  const links = readLinks(reply);
  const { rels } = links;
  // A private site answers 401 or 403 and still says where to sign in.
  if (!isSuccess(reply) && !rels.has('micropub')) throw exchangeError(reply.url, reply);
  return {
    url: reply.url,
    micropub: rels.get('micropub'),
    metadata: rels.get('indieauth-metadata'),
    authorizationEndpoint: rels.get('authorization_endpoint'),
    tokenEndpoint: rels.get('token_endpoint'),
    generator: generatorOf(links, reply.url),
  };
}

/** The origins are compared too, or `https://example.co` would pass as a prefix of `https://example.com`. */
function isIssuerOf(issuer: string, metadataUrl: string): boolean {
  const url = URL.parse(issuer);
  return url?.origin === new URL(metadataUrl).origin && metadataUrl.startsWith(url.href);
}

async function readMetadata(url: string, load: Load): Promise<AuthServer> {
  const reply = await load(url, 'application/json');
  if (reply.kind !== 'reply' || !isSuccess(reply)) throw exchangeError(url, reply);
  const fields = fieldsOf(reply);
  const { issuer, scopes_supported: scopes } = fields;
  const authorizationEndpoint = webUrl(fields.authorization_endpoint, reply.url);
  const tokenEndpoint = webUrl(fields.token_endpoint, reply.url);
  const unusable = new ServerError(problem('connect_bad_metadata', url), undefined);
  if (typeof issuer !== 'string' || !authorizationEndpoint) throw unusable;
  if (!isIssuerOf(issuer, url) && !isIssuerOf(issuer, reply.url)) fail('connect_bad_issuer', issuer, url);
  if (/[?#]/.test(issuer) || !tokenEndpoint) throw unusable;
  return {
    issuer,
    authorizationEndpoint,
    tokenEndpoint,
    revocationEndpoint: webUrl(fields.revocation_endpoint, reply.url),
    sendsIss: fields.authorization_response_iss_parameter_supported === true,
    scopesSupported: Array.isArray(scopes) ? scopes.map(String) : undefined,
  };
}

/** The sign-in server: from its metadata, or else from the two older links. */
export async function discoverServer(profile: Profile, load: Load): Promise<AuthServer> {
  const { url, metadata, authorizationEndpoint, tokenEndpoint } = profile;
  const older = authorizationEndpoint && tokenEndpoint ? { authorizationEndpoint, tokenEndpoint } : undefined;
  if (!metadata)
    return older ?? fail(authorizationEndpoint ? 'connect_no_token_endpoint' : 'connect_no_auth', url);
  try {
    return await readMetadata(metadata, load);
  } catch (error) {
    // Broken metadata is as good as none. Metadata that claims another server's name is not forgiven.
    if (older && error instanceof ServerError) return older;
    throw error;
  }
}

/** The profile URL to suggest: a move to https, www or a new domain counts, a redirect to `/en/` does not. */
export function suggestedMe(address: string, { url }: Profile): string {
  const path = (href: string): string => new URL(href).pathname.replace(/\/$/, '') + new URL(href).search;
  return path(address) === path(url) ? url : address;
}

import { fail, problem } from '@/lib/strings/problem';
import type { AuthServer } from './discovery';
import { errorWords, ServerError } from './replies';
import { scopesToRequest } from './scopes';

export interface Client {
  clientId: string;
  redirectUri: string;
}

/** One request for approval, with the secrets that its answer is checked against. */
export interface Authorization extends Client {
  url: string;
  state: string;
  verifier: string;
}

function base64Url(bytes: Uint8Array): string {
  return btoa(String.fromCharCode(...bytes))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
}

const randomText = (): string => base64Url(crypto.getRandomValues(new Uint8Array(32)));

async function codeChallenge(verifier: string): Promise<string> {
  return base64Url(new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(verifier))));
}

/** Adds to a URL's query and leaves what it has byte for byte, which `searchParams` would not. */
function withParams(url: string, params: Record<string, string>): string {
  const target = new URL(url);
  target.search = [target.search.slice(1), new URLSearchParams(params).toString()].filter(Boolean).join('&');
  return target.href;
}

/** The user's own site as the client. No server asks such a client to declare its redirect. */
export function siteClient(siteUrl: string): Client {
  return { clientId: siteUrl, redirectUri: withParams(siteUrl, { pinion: 'callback' }) };
}

export async function beginAuthorization(
  server: AuthServer,
  client: Client,
  me?: string,
): Promise<Authorization> {
  const state = randomText();
  const verifier = randomText();
  const url = withParams(server.authorizationEndpoint, {
    response_type: 'code',
    client_id: client.clientId,
    redirect_uri: client.redirectUri,
    state,
    code_challenge: await codeChallenge(verifier),
    code_challenge_method: 'S256',
    scope: scopesToRequest(server.scopesSupported).join(' '),
    ...(me && { me }),
  });
  return { ...client, url, state, verifier };
}

function callbackParams(url: URL): URLSearchParams {
  // Some older servers add `?code=` to a redirect URL that has a query already.
  return new URLSearchParams(url.search.replace(/([?&]pinion=callback)\?/, '$1&'));
}

/** Whether a tab at `url` has come back from a sign-in begun with `siteClient`. */
export function isCallback(url: string, { redirectUri }: Client): boolean {
  const [found, expected] = [URL.parse(url), new URL(redirectUri)];
  if (found?.origin !== expected.origin || found.pathname !== expected.pathname) return false;
  const params = callbackParams(found);
  // Others replace the query, mark and all. A login page at this address has a `state` at most.
  return params.has('code') || params.has('error') ? params.has('state') || params.has('pinion') : false;
}

/** The code in a callback URL. Not even an error in it is believed before `state` and `iss` are checked. */
export function readCallback(callbackUrl: string, { state }: Authorization, server: AuthServer): string {
  const params = callbackParams(new URL(callbackUrl));
  if (params.get('state') !== state) fail('connect_wrong_state');
  const iss = params.get('iss');
  if (iss === null && server.sendsIss) fail('connect_missing_iss');
  if (iss !== null && server.issuer && iss !== server.issuer) fail('connect_wrong_iss', iss, server.issuer);

  const error = params.get('error');
  const said = errorWords(error, params.get('error_description'));
  if (error)
    throw new ServerError(problem(error === 'access_denied' ? 'connect_denied' : 'connect_refused'), said);
  return params.get('code') || fail('connect_no_code');
}

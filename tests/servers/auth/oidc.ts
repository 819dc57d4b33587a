import { generateKeyPairSync, randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';
import { bearerToken, oauthError, type Received } from '../host/exchange.ts';
import { startUpstream } from '../host/listen.ts';
import { consentPage } from '../pages/consent.ts';
import { allScopes, type Tokens } from '../site.ts';
import { OidcRecords } from './oidc-records.ts';

export interface OidcOptions {
  name?: string;
  /** Seconds that an access token lasts. */
  tokenLifetime?: number;
}

export interface OidcAuth extends Tokens {
  links: Record<string, string>;
  /** Answers the sign-in addresses, and nothing for any other. */
  handle: (request: Received) => Promise<Response | undefined>;
  scopeOf: (token: string) => Promise<string | undefined>;
  close: () => Promise<void>;
}

const accountId = 'owner';
const day = 86_400;
const signingKey = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ format: 'jwk' });

function configuration(me: string, records: OidcRecords, tokenLifetime: number): object {
  return {
    adapter: (model: string) => records.adapter(model),
    jwks: { keys: [signingKey] },
    cookies: { keys: [randomUUID()] },
    clientDefaults: { id_token_signed_response_alg: 'ES256' },
    clockTolerance: 0,
    ttl: { AccessToken: tokenLifetime, RefreshToken: day, Grant: day, Session: day, Interaction: day },
    pkce: { required: () => true },
    findAccount: () => ({ accountId, claims: () => ({ sub: accountId }) }),
    // Only the grant just given counts, so every sign-in shows the consent page.
    loadExistingGrant: ({ oidc }: any) => oidc.provider.Grant.find(oidc.result?.consent?.grantId),
    issueRefreshToken: () => true,
    rotateRefreshToken: true,
    expiresWithSession: () => false,
    // Token requests carry the extension's Origin. The host strips the CORS headers that this adds.
    clientBasedCORS: () => true,
    renderError(context: any, details: object) {
      context.body = details;
    },
    features: {
      devInteractions: { enabled: false },
      revocation: { enabled: true, allowedPolicy: () => true },
      // To OAuth, Micropub's scopes belong to a resource server: the site.
      resourceIndicators: {
        defaultResource: () => me,
        useGrantedResource: () => true,
        getResourceServerInfo: () => ({ scope: `${allScopes} profile`, accessTokenFormat: 'opaque' }),
      },
    },
  };
}

/** oidc-provider, with the little that IndieAuth adds to OAuth: clients known by URL, and `me`. */
export async function startOidc(me: string, name: string, tokenLifetime = 3600): Promise<OidcAuth> {
  const records = new OidcRecords();
  const provider = new Provider(new URL(me).origin, configuration(me, records, tokenLifetime));
  provider.Client.prototype.redirectUriAllowed = function (this: { clientId: string }, uri: string) {
    return URL.parse(uri)?.origin === new URL(this.clientId).origin;
  };

  function saveGrant(clientId: string, scope: string): Promise<string> {
    const grant = new provider.Grant({ accountId, clientId });
    grant.addResourceScope(me, scope);
    return grant.save();
  }

  async function askConsent(request: IncomingMessage, reply: ServerResponse): Promise<void> {
    const { client_id: clientId, scope = '' } = (await provider.interactionDetails(request, reply)).params;
    if (request.method === 'GET') {
      const page = consentPage(name, clientId, scope);
      return void reply.setHeaders(page.headers).end(await page.text());
    }
    const isAllowed = new URLSearchParams(await text(request)).get('decision') === 'allow';
    const result = isAllowed
      ? { login: { accountId }, consent: { grantId: await saveGrant(clientId, scope) } }
      : { error: 'access_denied' };
    await provider.interactionFinished(request, reply, result);
  }

  const callback = provider.callback();
  const upstream = await startUpstream((request, reply) => {
    if (!request.url?.startsWith('/interaction/')) return callback(request, reply);
    askConsent(request, reply).catch((error: unknown) => reply.writeHead(400).end(String(error)));
  });

  const scopeOf = async (token: string): Promise<string | undefined> =>
    (await provider.AccessToken.find(token))?.scope;

  async function handle(request: Received): Promise<Response | undefined> {
    if (request.path === '/token' && request.method === 'GET') {
      const scope = await scopeOf(bearerToken(request));
      return scope ? Response.json({ me, scope }) : oauthError(401, 'invalid_token');
    }
    if (!/^\/(?:auth|token|interaction|\.well-known)(?:\/|$)/.test(request.path)) return undefined;

    const reply = await upstream.handle(request);
    if (request.path !== '/token' || !reply.ok) return reply;
    const tokens = await reply.json();
    const profile = tokens.scope.split(' ').includes('profile') ? { name, url: me } : undefined;
    return Response.json({ ...tokens, me, profile });
  }

  return {
    links: {
      'indieauth-metadata': `${me}.well-known/oauth-authorization-server`,
      authorization_endpoint: `${me}auth`,
      token_endpoint: `${me}token`,
    },
    handle,
    scopeOf,
    async issueToken(scope = allScopes) {
      const grantId = await saveGrant(me, scope);
      const client = await provider.Client.find(me);
      return new provider.AccessToken({ accountId, client, grantId, scope }).save();
    },
    expireTokens: () => records.clear('AccessToken'),
    revokeTokens: () => records.clear('AccessToken', 'RefreshToken'),
    close: upstream.close,
  };
}

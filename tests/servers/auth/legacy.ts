import { createHash, randomUUID } from 'node:crypto';
import { bearerToken, oauthError, type Received } from '../host/exchange.ts';
import { consentPage } from '../pages/consent.ts';
import { allScopes, type Tokens } from '../site.ts';

export interface LegacySettings {
  name: string;
  /** Show a consent page. With `false`, sign-in is approved at once. */
  consent: boolean;
  /** Grant this scope, whatever the client asks for. */
  grantedScope?: string;
}

export interface LegacyAuth extends Tokens {
  links: Record<string, string>;
  /** Answers the sign-in addresses, and nothing for any other. */
  handle: (request: Received) => Response | undefined;
  scopeOf: (token: string) => string | undefined;
}

function provesAuthorization(form: URLSearchParams, asked: URLSearchParams): boolean {
  const proof = createHash('sha256')
    .update(form.get('code_verifier') ?? '')
    .digest('base64url');
  return (
    form.get('client_id') === asked.get('client_id') &&
    form.get('redirect_uri') === asked.get('redirect_uri') &&
    proof === (asked.get('code_challenge') ?? proof)
  );
}

/** IndieAuth as older servers speak it: two `rel` links, and no metadata, `iss`, expiry or refresh. */
export function legacyAuth(me: string, settings: LegacySettings): LegacyAuth {
  const codes = new Map<string, URLSearchParams>();
  const scopes = new Map<string, string>();

  function issue(scope: string): string {
    const token = randomUUID();
    scopes.set(token, scope);
    return token;
  }

  function authorize({ method, query, text }: Received): Response {
    const back = URL.parse(query.get('redirect_uri') ?? '');
    if (!back) return oauthError(400, 'invalid_request', 'redirect_uri is missing');
    if (settings.consent && method === 'GET') {
      return consentPage(settings.name, query.get('client_id') ?? '', query.get('scope') ?? '');
    }
    back.searchParams.set('state', query.get('state') ?? '');
    if (new URLSearchParams(text).get('decision') === 'deny') {
      back.searchParams.set('error', 'access_denied');
    } else {
      const code = randomUUID();
      codes.set(code, query);
      back.searchParams.set('code', code);
    }
    return Response.redirect(back, 302);
  }

  function redeem(form: URLSearchParams): Response {
    if (form.get('action') === 'revoke') {
      scopes.delete(form.get('token') ?? '');
      return new Response();
    }
    const code = form.get('code') ?? '';
    const asked = codes.get(code);
    codes.delete(code);
    if (!asked || !provesAuthorization(form, asked)) return oauthError(400, 'invalid_grant');
    const scope = settings.grantedScope ?? asked.get('scope') ?? '';
    return Response.json({ access_token: issue(scope), token_type: 'Bearer', scope, me });
  }

  function verify(request: Received): Response {
    const scope = scopes.get(bearerToken(request));
    if (scope === undefined) return oauthError(401, 'invalid_token');
    if (request.headers.accept?.includes('json')) return Response.json({ me, scope });
    return new Response(new URLSearchParams({ me, scope }));
  }

  return {
    links: { authorization_endpoint: `${me}auth`, token_endpoint: `${me}token` },
    handle(request) {
      if (request.path === '/auth') return authorize(request);
      if (request.path !== '/token') return undefined;
      return request.method === 'GET' ? verify(request) : redeem(new URLSearchParams(request.text));
    },
    scopeOf: (token) => scopes.get(token),
    issueToken: async (scope = allScopes) => issue(scope),
    expireTokens: () => scopes.clear(),
    revokeTokens: () => scopes.clear(),
  };
}

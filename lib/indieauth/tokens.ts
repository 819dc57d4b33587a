import { type Exchange, request } from '@/lib/http/request';
import { problem } from '@/lib/strings/problem';
import type { Authorization } from './authorization';
import type { AuthServer } from './discovery';
import { exchangeError, fieldsOf, isSuccess, ServerError, wordsOf } from './replies';

export interface Grant {
  accessToken: string;
  refreshToken?: string;
  expiresAt?: number;
  /** A little before `expiresAt`, so that the token does not run out on its way. */
  renewAt?: number;
  /** Unset when the server does not say, which means those that were asked for. */
  scopes?: string[];
  me?: string;
}

export type Renewal =
  | { kind: 'renewed'; grant: Grant }
  // `isFinal`: the server said that this refresh token is dead, rather than just refusing the request.
  | { kind: 'refused'; status: number; said?: string; isFinal: boolean }
  | { kind: 'unavailable'; status?: number };

export type Revocation = 'revoked' | 'unconfirmed';

const renewalMarginMs = 60_000;

/** A redirect is never followed: the body holds a secret, and the browser would repeat it to any host. */
function postForm(url: string, fields: Record<string, string>, timeoutMs?: number): Promise<Exchange> {
  return request(url, {
    method: 'POST',
    headers: { accept: 'application/json', 'content-type': 'application/x-www-form-urlencoded' },
    body: new URLSearchParams(fields).toString(),
    redirect: 'manual',
    maxBytes: 200_000,
    timeoutMs,
  });
}

const textOrNothing = (value: unknown): string | undefined =>
  (typeof value === 'string' && value.trim()) || undefined;

/** Only `access_token` is required: older servers leave out `token_type`, and send numbers as text. */
export function readGrant(exchange: Exchange, now: number): Grant | undefined {
  if (exchange.kind !== 'reply' || !isSuccess(exchange)) return undefined;
  const fields = fieldsOf(exchange);
  const accessToken = textOrNothing(fields.access_token);
  if (!accessToken || /[^ -~]/.test(accessToken)) return undefined;
  const lifetime = Number(fields.expires_in) * 1000;
  return {
    accessToken,
    refreshToken: textOrNothing(fields.refresh_token),
    scopes: textOrNothing([fields.scope].flat().join(' '))?.match(/[^\s,+]+/g) ?? undefined,
    me: textOrNothing(fields.me),
    ...(lifetime > 0 && {
      expiresAt: now + lifetime,
      renewAt: now + lifetime - Math.min(renewalMarginMs, lifetime / 2),
    }),
  };
}

export async function redeemCode(
  server: AuthServer,
  authorization: Authorization,
  code: string,
): Promise<Grant> {
  // Servers from before 2020 want `me` again here, and later ones ignore it.
  const me = server.issuer ? null : new URL(authorization.url).searchParams.get('me');
  const sentAt = Date.now();
  const exchange = await postForm(server.tokenEndpoint, {
    grant_type: 'authorization_code',
    code,
    client_id: authorization.clientId,
    redirect_uri: authorization.redirectUri,
    code_verifier: authorization.verifier,
    ...(me && { me }),
  });
  const grant = readGrant(exchange, sentAt);
  if (grant) return grant;
  const secrets = [code, authorization.verifier];
  if (exchange.kind !== 'reply' || !isSuccess(exchange))
    throw exchangeError(server.tokenEndpoint, exchange, secrets);
  // A long word in a success could be the token itself.
  throw new ServerError(problem('connect_no_token'), wordsOf(exchange, secrets)?.replace(/\S{24,}/g, '…'));
}

export function judgeRenewal(exchange: Exchange, now: number, secrets?: string[]): Renewal {
  const grant = readGrant(exchange, now);
  if (grant) return { kind: 'renewed', grant };
  if (exchange.kind !== 'reply') return { kind: 'unavailable' };
  const { status } = exchange;
  const { error } = fieldsOf(exchange);
  const isPassing = status >= 500 || [408, 425, 429].includes(status) || error === 'temporarily_unavailable';
  // A 200 or a redirect that names no error is more likely a captive portal than a verdict.
  if (isPassing || (status < 400 && !error)) return { kind: 'unavailable', status };
  return { kind: 'refused', status, said: wordsOf(exchange, secrets), isFinal: error === 'invalid_grant' };
}

export async function renewGrant(
  tokenEndpoint: string,
  clientId: string,
  refreshToken: string,
): Promise<Renewal> {
  const sentAt = Date.now();
  const fields = { grant_type: 'refresh_token', refresh_token: refreshToken, client_id: clientId };
  return judgeRenewal(await postForm(tokenEndpoint, fields), sentAt, [refreshToken]);
}

/** Ends both tokens. Servers without a revocation endpoint take `action=revoke` at the token endpoint. */
export async function revokeGrant(server: AuthServer, grant: Grant, clientId?: string): Promise<Revocation> {
  const { revocationEndpoint, tokenEndpoint } = server;
  const extra: Record<string, string> = {
    ...(clientId && { client_id: clientId }),
    ...(!revocationEndpoint && { action: 'revoke' }),
  };
  const exchanges = await Promise.all(
    [grant.accessToken, grant.refreshToken]
      .filter((token) => token !== undefined)
      .map((token) => postForm(revocationEndpoint ?? tokenEndpoint, { ...extra, token }, 10_000)),
  );
  return exchanges.every(isSuccess) ? 'revoked' : 'unconfirmed';
}

import { type Grant, renewGrant } from '@/lib/indieauth/tokens';
import { keepAwake } from '@/lib/extension/keep-awake';
import { log } from '@/lib/records/log';
import { ok, type Result } from '@/lib/micropub/result';
import { write } from '@/lib/storage/database';
import { accounts } from '@/lib/records/account';
import { credentials } from '@/lib/records/credentials';

/** Servers that rotate refresh tokens end the whole grant when one is used twice, so renewals take turns. */
const underWay = new Map<string, Promise<Result<Grant>>>();

/** Stores `next`, unless the account was removed or reconnected meanwhile. Returns the grant that now counts. */
function replaceGrant(accountId: string, previous: Grant, next: Grant): Promise<Grant | undefined> {
  return write(async (tx) => {
    const [stored, account] = [await tx.get(credentials, accountId), await tx.get(accounts, accountId)];
    if (!account || stored?.grant.accessToken !== previous.accessToken) return stored?.grant;
    tx.set(credentials, accountId, { ...stored, grant: next });
    if (String(next.scopes) !== String(account.scopes))
      tx.set(accounts, accountId, { ...account, scopes: next.scopes });
    return next;
  });
}

async function renewOnce(accountId: string, stale: Grant): Promise<Result<Grant>> {
  const signedOut = { kind: 'signed-out', cause: 'token' } as const;
  const { grant, server, clientId } = (await credentials.get(accountId)) ?? {};
  if (!grant) return signedOut;
  if (grant.accessToken !== stale.accessToken) return ok(grant);
  if (!grant.refreshToken || !server || !clientId) return signedOut;

  const url = server.tokenEndpoint;
  const renewal = await renewGrant(url, clientId, grant.refreshToken);
  if (renewal.kind === 'renewed') {
    const { refreshToken = grant.refreshToken, scopes = grant.scopes } = renewal.grant;
    const current = await replaceGrant(accountId, grant, { ...renewal.grant, refreshToken, scopes });
    log('token', 'renewed', { url });
    return current ? ok(current) : signedOut;
  }

  const { status } = renewal;
  log('token', 'not renewed', { url, status, cause: renewal.kind });
  if (renewal.kind === 'unavailable')
    return { kind: 'not-delivered', cause: status ? 'busy' : 'unreachable', status };
  if (renewal.isFinal) await replaceGrant(accountId, grant, { ...grant, refreshToken: undefined });
  return { ...signedOut, status, said: renewal.said };
}

/** A newer grant than `stale`. Callers that come while one is being fetched share it. */
export function renew(accountId: string, stale: Grant): Promise<Result<Grant>> {
  const running = underWay.get(accountId);
  if (running) return running;
  const started = keepAwake(renewOnce(accountId, stale)).finally(() => underWay.delete(accountId));
  underWay.set(accountId, started);
  return started;
}

export async function renewalSettled(accountId: string): Promise<void> {
  await Promise.allSettled([underWay.get(accountId)]);
}

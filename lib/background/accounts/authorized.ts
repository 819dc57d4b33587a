import { missingScopes } from '@/lib/indieauth/scopes';
import type { Grant } from '@/lib/indieauth/tokens';
import { habitsOf } from '@/lib/records/habits';
import { log } from '@/lib/records/log';
import { query } from '@/lib/micropub/client';
import type { Failure, Result, Site } from '@/lib/micropub/result';
import { write } from '@/lib/storage/database';
import { checkAccess } from './access';
import { type Account, accounts, capabilities, changeAccount } from '@/lib/records/account';
import { credentials } from '@/lib/records/credentials';
import { renew } from './renewal';

type Use<T> = (site: Site) => Promise<Result<T>>;

interface Outcome<T> {
  result: Result<T>;
  /** The grant that `result` is about. */
  grant: Grant;
}

async function siteOf(account: Account, grant: Grant): Promise<Site> {
  const { id, micropub, settings, moves } = account;
  const offer = await capabilities.get(id);
  return {
    endpoint: micropub,
    token: grant.accessToken,
    tokenIn: settings.tokenIn,
    habits: (source) => habitsOf(account, offer, source),
    moves,
    onMove: (moves) => write((tx) => changeAccount(tx, id, () => ({ moves }))),
  };
}

const isRejection = (result: Result<unknown>): result is Failure & { kind: 'signed-out'; cause: 'token' } =>
  result.kind === 'signed-out' && result.cause === 'token';

/** A missing scope and a firewall can both look like a dead token. A token that still opens a query is alive. */
async function useAndDiagnose<T>(account: Account, grant: Grant, use: Use<T>): Promise<Result<T>> {
  const site = await siteOf(account, grant);
  const result = await use(site);
  if (!isRejection(result)) return result;
  if (account.suspectsStrippedHeader && site.tokenIn === 'header')
    return { ...result, cause: 'header-stripped' };
  const mayLackScope = grant.scopes ? missingScopes(grant.scopes).length > 0 : result.status === 403;
  const mayBeBlocked = result.status === 403 && result.isUnexplained;
  if (!(mayLackScope || mayBeBlocked) || (await query(site, { q: 'config' })).kind !== 'ok') return result;
  const isBlocked = mayBeBlocked && !(grant.scopes && mayLackScope);
  return isBlocked ? { ...result, kind: 'refused', cause: 'blocked' } : { ...result, cause: 'scope' };
}

/** At most one renewal: ahead of expiry, or else after a rejection. */
async function useRenewing<T>(account: Account, stored: Grant, use: Use<T>): Promise<Outcome<T>> {
  const attempt = async (grant: Grant): Promise<Outcome<T>> => ({
    grant,
    result: await useAndDiagnose(account, grant, use),
  });
  const hasPassed = (time = Infinity): boolean => time <= Date.now();

  const early = hasPassed(stored.renewAt) ? await renew(account.id, stored) : undefined;
  if (early?.kind === 'ok') return attempt(early.value);
  if (early?.kind === 'not-delivered' && hasPassed(stored.expiresAt)) return { grant: stored, result: early };

  // Even where renewing failed, the old token may have life in it.
  const first = await attempt(stored);
  if (!isRejection(first.result)) return first;
  const renewed = early ?? (await renew(account.id, stored));
  if (renewed.kind === 'ok') return attempt(renewed.value);
  return renewed.kind === 'signed-out' ? first : { grant: stored, result: renewed };
}

/** What a result says about the account, if anything. */
function statusAfter(result: Result<unknown>): Account['status'] | undefined {
  if (result.kind === 'ok') return 'connected';
  return result.cause === 'token' || result.cause === 'header-stripped' ? 'signed-out' : undefined;
}

async function recordStatus(before: Account, { result, grant }: Outcome<unknown>): Promise<void> {
  const status = statusAfter(result);
  const suspectsStrippedHeader = status === 'connected' ? false : before.suspectsStrippedHeader;
  if (!status || (status === before.status && !!suspectsStrippedHeader === !!before.suspectsStrippedHeader))
    return;
  await write(async (tx) => {
    const [account, current] = [await tx.get(accounts, before.id), await tx.get(credentials, before.id)];
    // A slow answer about an old token or setting says nothing about the new one.
    if (!account || current?.grant.accessToken !== grant.accessToken) return;
    if (account.settings.tokenIn !== before.settings.tokenIn || account.status === 'no-permission') return;
    // `connectedAt` stays: a site that answers queries and refuses posts would otherwise be tried without end.
    tx.set(accounts, account.id, { ...account, status, suspectsStrippedHeader });
  });
  log('account', status, {
    url: before.micropub,
    cause: result.kind === 'ok' ? undefined : result.cause,
  });
}

/**
 * Runs `use` with a working token, and keeps the account's status true. `use` runs a second time only after
 * it was answered 'signed-out'. With `isProbe`, a refusal is put down to the request and not to the account.
 */
export async function withToken<T>(
  accountId: string,
  use: Use<T>,
  { isProbe = false } = {},
): Promise<Result<T>> {
  const [account, stored] = await Promise.all([accounts.get(accountId), credentials.get(accountId)]);
  if (!account || !stored) return { kind: 'signed-out', cause: 'token' };
  if (!(await checkAccess(account))) return { kind: 'signed-out', cause: 'permission' };

  const outcome = await useRenewing(account, stored.grant, use);
  // The outcome of a post must reach its caller even when the note about the account cannot be stored.
  if (!isProbe) await recordStatus(account, outcome).catch(() => {});
  return outcome.result;
}

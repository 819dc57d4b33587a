import { accounts } from '@/lib/records/account';
import { refreshCapabilities } from '@/lib/background/accounts/capability-cache';
import { storeConnection } from '@/lib/background/accounts/store';
import { isUnencrypted } from '@/lib/indieauth/address';
import { beginAuthorization, readCallback, siteClient } from '@/lib/indieauth/authorization';
import {
  type AuthServer,
  discoverProfile,
  discoverServer,
  type Profile,
  suggestedMe,
} from '@/lib/indieauth/discovery';
import { canonicalMe, confirmMe } from '@/lib/indieauth/identity';
import { ServerError } from '@/lib/indieauth/replies';
import { type Grant, redeemCode } from '@/lib/indieauth/tokens';
import { query } from '@/lib/micropub/client';
import type { Habits } from '@/lib/servers/server';
import { recognizeServer } from '@/lib/servers/table';
import { fail, problem, ProblemError } from '@/lib/strings/problem';
import { approveInTab, approveInWindow, hostedClientId, windowClient } from './approval';
import { type Found, Paused, type Run } from './run';

interface Identity {
  me: string;
  micropub: string;
}

const habitsAt = ({ url, micropub = url, generator }: Profile): Habits =>
  recognizeServer({ micropub, generator }) ?? {};

/** A pasted token needs the sign-in server only to be revoked one day, which is worth no question and no failure. */
async function serverIfAtHand(run: Run, profile: Profile): Promise<AuthServer | undefined> {
  const server = await discoverServer(profile, run.load).catch((error: unknown) => {
    if (error instanceof Paused || error instanceof ProblemError) return undefined;
    throw error;
  });
  const url = server?.revocationEndpoint ?? server?.tokenEndpoint;
  if (!url || (isUnencrypted(url) && !run.signIn.request.allowsHttp)) return undefined;
  return server;
}

async function discover(run: Run): Promise<Found> {
  const { address, way, micropub: byHand, media } = run.signIn.request;
  await run.requireAccess(byHand ? [byHand, media] : [address, media], 'site');
  await run.save({ step: 'discovery' });
  if (byHand) return { profile: { url: address }, micropub: byHand, met: [address] };

  const profile = await discoverProfile(address, run.load);
  const met = [address, ...run.hops, profile.url];
  const micropub =
    profile.micropub ??
    fail(
      habitsAt(profile).needsPlugins ? 'connect_no_micropub_wordpress' : 'connect_no_micropub',
      profile.url,
    );
  if (way === 'token') {
    await run.requireAccess([micropub], 'endpoints');
    return { profile, met, micropub, server: await serverIfAtHand(run, profile) };
  }

  // All that the page names is asked for at once, so that there is one question rather than three.
  await run.requireAccess([micropub, profile.metadata, profile.tokenEndpoint], 'endpoints');
  const server = await discoverServer(profile, run.load);
  run.requireEncryption([server.authorizationEndpoint]);
  await run.requireAccess([server.tokenEndpoint, server.revocationEndpoint], 'endpoints');
  return { profile, met, micropub, server };
}

async function obtainGrant(run: Run, profile: Profile, server: AuthServer): Promise<Grant> {
  const { request } = run.signIn;
  const { signsInByTab, refusesPortInMe } = habitsAt(profile);
  const way = run.signIn.way ?? (signsInByTab && !hostedClientId() ? 'tab' : 'window');
  const me = suggestedMe(request.address, profile);
  // Most servers cannot do without `me`.
  const hint = refusesPortInMe && new URL(me).port ? undefined : me;
  const client = way === 'tab' ? siteClient(profile.url) : windowClient();

  const authorization = run.checkpoint.authorization ?? (await beginAuthorization(server, client, hint));
  await run.save({ step: 'approval', way }, { authorization });
  const callback = await (way === 'tab'
    ? approveInTab(authorization, run.checkpoint.tabId, (tabId) => run.save({}, { tabId }))
    : approveInWindow(authorization));

  if (!callback) {
    await run.save({ way: 'tab' }, { authorization: undefined });
    return obtainGrant(run, profile, server);
  }
  const code = readCallback(callback, authorization, server);
  await run.save({ step: 'token' }, { tabId: undefined });
  return redeemCode(server, authorization, code);
}

async function identify(run: Run, found: Found, server: AuthServer, grant: Grant): Promise<Identity> {
  const me = grant.me ? canonicalMe(grant.me) : suggestedMe(run.signIn.request.address, found.profile);
  if (!found.met.includes(me)) await run.requireAccess([me], 'profile');
  // On a shared host, each person's page may name an endpoint of their own.
  const micropub = (await confirmMe(me, found.met, server, run.load))?.micropub ?? found.micropub;
  await run.requireAccess([micropub], 'endpoints');
  return { me, micropub };
}

/** A pasted token is tried before it is kept, so that a typo shows now and not with the first post. */
async function tryPastedToken(run: Run, { profile, micropub }: Found, grant: Grant): Promise<Identity> {
  const { address, tokenIn = 'header', micropub: byHand } = run.signIn.request;
  const identity = { me: suggestedMe(address, profile), micropub };
  const result = await query({ endpoint: micropub, token: grant.accessToken, tokenIn }, { q: 'config' });
  if (result.kind === 'ok' || result.cause === 'scope') return identity;
  const { kind, status, said } = result;
  // A query has no body to carry the token, so with that option on, its refusal proves nothing.
  if (kind === 'signed-out' && tokenIn === 'header')
    throw new ServerError(problem('connect_token_rejected'), said);
  if (status === undefined && kind !== 'signed-out') fail('connect_unreachable', new URL(micropub).host);
  if (byHand && status === 404) throw new ServerError(problem('connect_status', micropub, status), said);
  return identity;
}

/** Takes a sign-in from wherever it stands to a stored account. Returns the account's id. */
export async function runStages(run: Run): Promise<string> {
  const found = run.checkpoint.found ?? (await discover(run));
  await run.save({}, { found });
  const { profile, server } = found;
  const { request } = run.signIn;

  const grant =
    run.checkpoint.grant ?? (await obtainGrant(run, profile, server ?? fail('connect_token_empty')));
  await run.save({ step: 'token' }, { grant });
  const isPasted = request.way === 'token' || !server;
  const identity = await (isPasted ? tryPastedToken(run, found, grant) : identify(run, found, server, grant));

  const { origins, way } = run.signIn;
  const clientId = run.checkpoint.authorization?.clientId;
  const connection = { ...identity, grant, server, clientId, origins, generator: profile.generator };
  const accountId = await run.ifCurrent((tx) =>
    storeConnection(tx, { ...connection, request: { ...request, way } }),
  );

  await run.save({ step: 'capabilities' }, { accountId });
  return accountId;
}

export async function learnCapabilities(run: Run, accountId: string): Promise<void> {
  const failure = await refreshCapabilities(accountId, true);
  if (failure?.kind !== 'signed-out' || failure.cause === 'scope') return;
  // The token is seconds old, so if the site turns it down, it probably never saw it.
  await run.ifCurrent(async (tx) => {
    const account = await tx.get(accounts, accountId);
    if (account?.settings.tokenIn === 'header')
      tx.set(accounts, accountId, { ...account, suspectsStrippedHeader: true });
  });
}

import { isUnencrypted } from '@/lib/indieauth/address';
import { keepAwake } from '@/lib/extension/keep-awake';
import { decodeEntities } from '@/lib/post/html-text';
import { habitsOf } from '@/lib/records/habits';
import { log } from '@/lib/records/log';
import { isUnsupported, query } from '@/lib/micropub/client';
import { followUpQueries, type Advertised, readAdvertised } from '@/lib/micropub/read-capabilities';
import type { Failure } from '@/lib/micropub/result';
import { write } from '@/lib/storage/database';
import { type Account, accounts, capabilities, categories } from '@/lib/records/account';
import { withToken } from './authorized';
import { forgetLostChoices } from './remember-choices';

const maxAgeMs = 24 * 3_600_000;

const underWay = new Map<string, Promise<Failure | undefined>>();

/** The token goes to the media endpoint, so a site must not be able to steer it onto plain http unasked. */
function safeMediaEndpoint(url: string | undefined, account: Account): string | undefined {
  if (!url || !isUnencrypted(url) || account.request?.allowsHttp) return url;
  // Behind a proxy, a site often believes that it is served over http.
  const secure = url.replace('http:', 'https:');
  return new URL(secure).origin === new URL(account.micropub).origin ? secure : undefined;
}

async function reload(account: Account): Promise<Failure | undefined> {
  const { id, micropub } = account;
  const cached = await capabilities.get(id);
  const previous: Advertised = { ...cached, categories: await categories.get(id) };

  // A site that never answered this query may refuse it to any token.
  const config = await withToken(id, (site) => query(site, { q: 'config' }), { isProbe: !cached?.hasConfig });
  const failure = config.kind === 'ok' ? undefined : config;
  log('capabilities', failure ? 'not loaded' : 'loaded', {
    url: micropub,
    status: failure?.status,
    cause: failure?.cause,
  });
  // What was learned earlier outlasts an outage or an error page.
  const isKept = !!failure && (!isUnsupported(failure) || !!cached?.hasConfig);
  if (isKept && cached) return failure;

  const offer = config.kind === 'ok' ? readAdvertised(config.value, micropub) : {};
  const isReachable = !failure || (failure.kind !== 'signed-out' && failure.status !== undefined);
  await Promise.all(
    (isReachable ? followUpQueries(offer) : []).map(async ([member, q]) => {
      const result = await withToken(id, (site) => query(site, { q }), { isProbe: true });
      const source =
        result.kind === 'ok' ? readAdvertised(result.value, micropub) : isUnsupported(result) ? {} : previous;
      Object.assign(offer, { [member]: source[member] });
    }),
  );

  const { categories: names, ...rest } = offer;
  const isNew = names !== previous.categories;
  const tags = isNew && habitsOf(account, rest).needsEntities ? names?.map(decodeEntities) : names;
  const mediaEndpoint = safeMediaEndpoint(account.request?.media ?? offer.mediaEndpoint, account);
  await write(async (tx) => {
    if ((await tx.get(accounts, id))?.micropub !== micropub) return;
    // A first load that failed is stored as already stale, so that the next use tries again.
    tx.set(capabilities, id, {
      ...rest,
      mediaEndpoint,
      hasConfig: !failure,
      fetchedAt: isKept ? 0 : Date.now(),
    });
    if (!failure) await forgetLostChoices(tx, id);
    if (tags) tx.set(categories, id, tags);
    else tx.delete(categories, id);
    for (const blog of await tx.ids(categories, `${id} `)) tx.delete(categories, blog);
  });
  return failure;
}

/** Reloads what a site supports once it is a day old. The old answer stays readable meanwhile, and on failure. */
export async function refreshCapabilities(accountId: string, force = false): Promise<Failure | undefined> {
  // One that began before a sign-in or a change of settings cannot stand in for a forced reload.
  if (force) await Promise.allSettled([underWay.get(accountId)]);
  const [account, cached] = await Promise.all([accounts.get(accountId), capabilities.get(accountId)]);
  if (!account) return undefined;
  if (!force && cached && Math.abs(Date.now() - cached.fetchedAt) < maxAgeMs) return undefined;
  const running =
    underWay.get(accountId) ?? keepAwake(reload(account)).finally(() => underWay.delete(accountId));
  underWay.set(accountId, running);
  return running;
}

/** One blog's categories. They are asked for when first needed, and again after the next reload. */
export async function blogCategories(accountId: string, destination: string): Promise<string[]> {
  const id = `${accountId} ${destination}`;
  const cached = await categories.get(id);
  if (cached) return cached;
  const params = { q: 'category', 'mp-destination': destination };
  const result = await withToken(accountId, (site) => query(site, params, 5000), { isProbe: true });
  const names = (result.kind === 'ok' && readAdvertised(result.value, accountId).categories) || [];
  if (result.kind === 'ok' || isUnsupported(result)) await categories.set(id, names);
  return names;
}

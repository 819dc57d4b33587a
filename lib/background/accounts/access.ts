import { browser } from 'wxt/browser';
import { read, write } from '@/lib/storage/database';
import { type Account, accounts, capabilities } from '@/lib/records/account';

/** Without a port: Firefox grants a pattern that has one, and then refuses the requests. */
export function originPattern(url: string): string {
  const { protocol, hostname } = new URL(url);
  return `${protocol}//${hostname}/*`;
}

export function originPatterns(urls: (string | undefined)[]): string[] {
  return [...new Set(urls.filter((url) => url !== undefined).map(originPattern))];
}

export function patternHost(pattern: string): string {
  return pattern.replace(/^https?:\/\/|\/\*$/g, '');
}

export function requiredOrigins({ origins, micropub }: Account): string[] {
  return origins?.required ?? [originPattern(micropub)];
}

export async function missingOrigins(origins: string[]): Promise<string[]> {
  const held = await Promise.all(
    origins.map((origin) => browser.permissions.contains({ origins: [origin] })),
  );
  return origins.filter((_, index) => !held[index]);
}

/** Brings an account's status in line with the permissions that the browser holds. Returns whether it has them. */
export async function checkAccess(account: Account): Promise<boolean> {
  const hasAccess = (await missingOrigins(requiredOrigins(account))).length === 0;
  if (hasAccess === (account.status !== 'no-permission')) return hasAccess;
  await write(async (tx) => {
    const current = await tx.get(accounts, account.id);
    if (!current || hasAccess === (current.status !== 'no-permission')) return;
    const connectedAt = hasAccess ? Date.now() : current.connectedAt;
    tx.set(accounts, account.id, {
      ...current,
      status: hasAccess ? 'connected' : 'no-permission',
      connectedAt,
    });
  });
  return hasAccess;
}

export async function checkAllAccess(): Promise<void> {
  // An account from a backup has never connected here, and a permission alone will not connect it.
  await Promise.all((await accounts.all()).filter(({ connectedAt }) => connectedAt > 0).map(checkAccess));
}

/** Gives back those of `origins` that no account has a use for. */
export async function releaseOrigins(origins: string[]): Promise<void> {
  const inUse = await read(async (tx) => [
    ...(await tx.all(accounts)).flatMap((account) => [
      ...requiredOrigins(account),
      ...(account.origins?.held ?? []),
    ]),
    ...originPatterns((await tx.all(capabilities)).map(({ mediaEndpoint }) => mediaEndpoint)),
  ]);
  const unused = [...new Set(origins)].filter((origin) => !inUse.includes(origin));
  if (unused.length > 0) await browser.permissions.remove({ origins: unused });
}

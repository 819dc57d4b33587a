import { browser } from 'wxt/browser';
import { missingOrigins, originPatterns, requiredOrigins } from '@/lib/extension/permissions';
import { type Account, accounts, capabilities } from '@/lib/records/account';
import { read, write } from '@/lib/storage/database';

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

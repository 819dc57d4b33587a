import { originPatterns, requiredOrigins } from '@/lib/extension/permissions';
import { type Revocation, revokeGrant } from '@/lib/indieauth/tokens';
import { accounts, capabilities, categories } from '@/lib/records/account';
import { credentials } from '@/lib/records/credentials';
import { drafts } from '@/lib/records/draft';
import { log } from '@/lib/records/log';
import { outbox } from '@/lib/records/outbox';
import { changeSettings, readSettings } from '@/lib/records/settings';
import { write } from '@/lib/storage/database';
import { releaseOrigins } from './accounts/access';
import { renewalSettled } from './accounts/renewal';
import { removeDraft } from './drafts/store';
import { deleteEntry } from './outbox/service';

async function discardWriting(accountId: string): Promise<void> {
  for (const entry of await outbox.all()) if (entry.accountId === accountId) await deleteEntry(entry.id);
  await write(async (tx) => {
    for (const draft of await tx.all(drafts)) {
      if (draft.accountId === accountId && !draft.removedAt) await removeDraft(tx, draft.id);
    }
  });
}

/** The account goes even when its site cannot be reached. The result tells whether the token is known to be dead. */
export async function removeAccount(accountId: string, discardsWriting: boolean): Promise<Revocation> {
  if (discardsWriting) await discardWriting(accountId);
  await renewalSettled(accountId);
  const { grant, server, clientId } = (await credentials.get(accountId)) ?? {};
  const revocation = grant && server ? await revokeGrant(server, grant, clientId) : 'unconfirmed';

  const origins = await write(async (tx) => {
    const [account, offer] = [await tx.get(accounts, accountId), await tx.get(capabilities, accountId)];
    if (!account) return [];
    for (const table of [accounts, credentials, capabilities, categories])
      tx.delete<unknown>(table, accountId);
    for (const blog of await tx.ids(categories, `${accountId} `)) tx.delete(categories, blog);
    if ((await readSettings(tx)).defaultAccountId === accountId) {
      await changeSettings(tx, { defaultAccountId: (await tx.ids(accounts))[0] ?? '' });
    }
    return [
      ...requiredOrigins(account),
      ...(account.origins?.held ?? []),
      ...originPatterns([offer?.mediaEndpoint]),
    ];
  });
  await releaseOrigins(origins);
  log('account', 'removed', { url: accountId, cause: revocation });
  return revocation;
}

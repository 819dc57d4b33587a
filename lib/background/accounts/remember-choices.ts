import type { Capabilities } from '@/lib/micropub/capabilities';
import { sortedJson } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import { accounts, type AccountSettings, capabilities } from '@/lib/records/account';
import { chosenTargets } from '@/lib/records/targets';
import type { Transaction } from '@/lib/storage/database';

type Choices = AccountSettings['lastChoices'];

function stillOffered(choices: Choices, { destinations, channels }: Capabilities): Choices {
  const destination = destinations?.find(({ uid }) => uid === choices?.destination)?.uid ?? '';
  const channel = channels?.find(({ uid }) => uid === choices?.channel)?.uid ?? '';
  return destination || channel ? { destination, channel } : undefined;
}

function targetsAfter(
  post: Post,
  settings: AccountSettings,
  offer: Capabilities,
): AccountSettings['syndicateByType'] {
  const usual = chosenTargets({ ...post, syndicateTo: undefined }, { settings }, offer);
  const chosen = (offer.syndicateTo ?? [])
    .map(({ uid }) => uid)
    .filter((uid) => (post.syndicateTo ?? usual).includes(uid));
  // Where a post that is kept from the public goes says nothing about the next.
  const isPublic = post.status !== 'draft' && ['', 'public'].includes(post.visibility);
  if (!isPublic || sortedJson(chosen) === sortedJson(usual)) return settings.syndicateByType;
  return { ...settings.syndicateByType, [post.siteType?.type ?? post.type]: chosen };
}

async function update(
  tx: Transaction,
  accountId: string,
  change: (settings: AccountSettings, offer: Capabilities) => Partial<AccountSettings>,
): Promise<void> {
  const [account, offer = {}] = await Promise.all([
    tx.get(accounts, accountId),
    tx.get(capabilities, accountId),
  ]);
  if (!account || account.settings.remembersChoices === false) return;
  const settings = { ...account.settings, ...change(account.settings, offer) };
  if (sortedJson(settings) !== sortedJson(account.settings))
    tx.set(accounts, accountId, { ...account, settings });
}

/** Makes a new post's blog, channel and targets the start of the next on the same account. */
export function rememberChoices(tx: Transaction, accountId: string, post: Post): Promise<void> {
  return update(tx, accountId, (settings, offer) => ({
    lastChoices: stillOffered(post, offer),
    syndicateByType: targetsAfter(post, settings, offer),
  }));
}

/** Forgets a blog or a channel that the site has stopped listing. */
export function forgetLostChoices(tx: Transaction, accountId: string): Promise<void> {
  return update(tx, accountId, ({ lastChoices }, offer) => ({
    lastChoices: stillOffered(lastChoices, offer),
  }));
}

import type { Capabilities } from '@/lib/micropub/capabilities';
import type { Post } from '@/lib/post/post';
import type { Account } from './account';

/** The user's choice for this post, else the account's for its type, else for all types, else the server's. */
export function chosenTargets(
  post: Pick<Post, 'syndicateTo' | 'siteType'> & { type: string },
  { settings }: Pick<Account, 'settings'>,
  { syndicateTo: offered = [] }: Capabilities,
): string[] {
  const own = settings.syndicateByType?.[post.siteType?.type ?? post.type];
  // A site names its types, and `constructor` is on every object.
  const defaults = Array.isArray(own) ? own : settings.syndicateTo;
  return (
    post.syndicateTo ??
    offered.filter(({ uid, checked }) => defaults?.includes(uid) ?? checked).map(({ uid }) => uid)
  );
}

import type { Post } from '@/lib/post/post';
import type { AccountSettings } from '@/lib/records/account';
import type { Draft } from '@/lib/records/draft';

/** Status and visibility stay: a private post must not turn public by moving. */
function withoutSiteChoices(post: Post): Post {
  const foreign = Object.entries(post.foreign ?? {}).filter(([name]) => !name.startsWith('mp-'));
  return {
    ...post,
    syndicateTo: undefined,
    destination: '',
    channel: '',
    foreign: foreign.length > 0 ? Object.fromEntries(foreign) : undefined,
  };
}

/** The change that gives a draft's writing to another account. It takes the choices in that account's `settings`, and an edit becomes a new post there. */
export function movedTo(
  accountId: string,
  { post, editing }: Draft,
  settings?: AccountSettings,
): Partial<Draft> {
  const published = post.published === editing?.original.published ? '' : post.published;
  return {
    accountId,
    post: {
      ...withoutSiteChoices(post),
      ...settings?.lastChoices,
      published,
      ...(editing && { syndication: [] }),
    },
    editing: undefined,
    mayBePublished: undefined,
  };
}

import type { Account } from '@/lib/records/account';
import type { Capabilities } from '@/lib/micropub/capabilities';
import type { Post } from '@/lib/post/post';
import { addTags, splitTags } from '@/lib/post/tags';
import { completeUrl } from '@/lib/post/url';
import type { Draft } from '@/lib/records/draft';

/** The user's choice for this post, else the account's defaults, else the server's. */
export function chosenTargets(
  post: Post,
  account: Account,
  { syndicateTo: offered = [] }: Capabilities,
): string[] {
  const { syndicateTo: defaults } = account.settings;
  return (
    post.syndicateTo ??
    offered.filter(({ uid, checked }) => defaults?.includes(uid) ?? checked).map(({ uid }) => uid)
  );
}

function withAccountDefaults(post: Post, account: Account, capabilities: Capabilities): Post {
  const defaults = Object.assign({}, ...Object.values(account.settings.conventions)) as Post['extra'];
  return {
    ...post,
    syndicateTo: chosenTargets(post, account, capabilities),
    extra: { ...defaults, ...post.extra },
  };
}

/** The post as it goes to the outbox. An edit gets no defaults, since each difference would be sent. */
export function finalPost(
  { post, pendingTag, editing }: Draft,
  account: Account,
  capabilities: Capabilities,
): Post {
  const isUrlUntouched = post.url === editing?.original.url;
  const typed = {
    ...post,
    url: (!isUrlUntouched && completeUrl(post.url)) || post.url,
    tags: addTags(post.tags, splitTags(pendingTag)),
    syndication: post.syndication.map(
      (url) => (!editing?.original.syndication.includes(url) && completeUrl(url)) || url,
    ),
  };
  return editing ? typed : withAccountDefaults(typed, account, capabilities);
}

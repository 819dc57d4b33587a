import type { Account } from '@/lib/records/account';
import type { Capabilities } from '@/lib/micropub/capabilities';
import { sortedJson } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import { enteredIn, isEntered, siteFieldsOf, withoutEmptyMap } from '@/lib/post/site-types';
import { addTags, splitTags } from '@/lib/post/tags';
import { hasField } from '@/lib/post/types';
import { completeUrl } from '@/lib/post/url';
import type { Draft } from '@/lib/records/draft';
import { chosenTargets } from '@/lib/records/targets';
import { withWorkSummary } from './work-summary';

function withAccountDefaults(post: Post, account: Account, capabilities: Capabilities): Post {
  const defaults = Object.assign({}, ...Object.values(account.settings.conventions)) as Post['extra'];
  return {
    ...post,
    ...(hasField(post.type, 'readStatus') && { readStatus: post.readStatus || 'finished' }),
    syndicateTo: chosenTargets(post, account, capabilities),
    extra: { ...defaults, ...post.extra },
  };
}

/** Trims what was typed into the site's fields. */
function tidyForeign(post: Post, { postTypes }: Capabilities, original?: Post): Post['foreign'] {
  const names = siteFieldsOf(post, postTypes);
  const tidy = (values: unknown[]): unknown[] =>
    values.filter(isEntered).map((value) => (typeof value === 'string' ? value.trim() : value));
  const entries = Object.entries(post.foreign ?? {}).map(([name, values]) => {
    const isTyped =
      names.includes(name) && sortedJson(values) !== sortedJson(original && enteredIn(original, name));
    return [name, isTyped ? tidy(values) : values] as const;
  });
  return withoutEmptyMap(entries);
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
    ...(post.foreign && { foreign: tidyForeign(post, capabilities, editing?.original) }),
    tags: addTags(post.tags, splitTags(pendingTag)),
    syndication: post.syndication.map(
      (url) => (!editing?.original.syndication.includes(url) && completeUrl(url)) || url,
    ),
  };
  const whole = editing ? typed : withAccountDefaults(typed, account, capabilities);
  return withWorkSummary(whole, capabilities, editing?.original);
}

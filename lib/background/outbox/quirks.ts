import type { Mf2 } from '@/lib/post/mf2';
import type { Change } from '@/lib/post/update-changes';
import type { Quirks } from '@/lib/post/update-plan';

/** Servers do not say what they are, so each is known by a mark in its endpoint or its source. */
export function quirksOf(endpoint: string, { type, properties }: Mf2, changes: Change[]): Quirks {
  // WordPress wraps the content in one more <div> for each request that does not replace it.
  if (/(wp-json|rest_route=)(\/|%2F)micropub/i.test(endpoint)) return { prefersOneRequest: true };
  // Early Indiekit reads the source off the public page, which gives a URL and no type.
  if (type.length === 0 && properties.url) return { replacesFirstOnly: true };
  // Later Indiekit moves a post to the default channel on any update that names none.
  if (!properties['post-type'] || !properties.channel) return {};
  const chosen = changes.find(({ property }) => property === 'mp-channel');
  const channels = chosen?.kind === 'whole' ? chosen.values : properties.channel;
  return channels.length > 0 ? { repeat: { 'mp-channel': channels } } : {};
}

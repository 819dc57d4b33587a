import type { Capabilities } from './capabilities';
import type { ServerPostType } from '@/lib/post/post';
import { type PostType, postTypes } from '@/lib/post/types';

/** The site's own entry for a type, if it advertises one. */
export function serverType(
  type: PostType,
  { postTypes: offered = [] }: Capabilities,
): ServerPostType | undefined {
  return (
    offered.find((each) => each.type === type) ??
    offered.find((each) => each.type === postTypes[type].filedAs)
  );
}

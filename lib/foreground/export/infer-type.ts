import { discoverType } from '@/lib/post/discovery';
import type { Properties } from '@/lib/post/mf2';
import type { PostType } from '@/lib/post/types';

/** The type of a file that does not name one. A title outranks a photo, since a photo post has no title. */
export function inferType(properties: Properties): PostType {
  const type = discoverType({
    type: [properties.start && properties.name ? 'h-event' : 'h-entry'],
    properties,
  });
  return type === 'photo' && properties.name ? 'article' : type;
}

import { discoverType } from '@/lib/post/discovery';
import type { Properties } from '@/lib/post/mf2';
import type { PostType } from '@/lib/post/types';

/** The type of a file that does not name one. A title in a file is meant, so it makes an article of a photo post, or of a text that begins with it. */
export function inferType(properties: Properties): PostType {
  const type = discoverType({
    type: [properties.start && properties.name ? 'h-event' : 'h-entry'],
    properties,
  });
  const isUntitled = type === 'photo' || (type === 'note' && properties.content);
  return isUntitled && properties.name ? 'article' : type;
}

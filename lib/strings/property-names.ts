import { list } from './formats';
import type { StringKey } from './keys';
import { t } from './t';

const names = new Map<string, StringKey>([
  ['content', 'posts_part_content'],
  ['name', 'posts_part_name'],
  ['category', 'posts_part_category'],
  ['published', 'posts_part_published'],
  ['post-status', 'posts_part_status'],
  ['photo', 'posts_part_photo'],
  ['syndication', 'posts_part_syndication'],
  ['mp-syndicate-to', 'posts_part_targets'],
  ['mp-slug', 'posts_part_slug'],
  ['mp-channel', 'posts_part_channel'],
]);

/** The composer's word for a property, or its Micropub name where that is as clear. */
function propertyName(property: string): string {
  const key = names.get(property);
  return key ? t(key) : property;
}

export function propertyNames(properties: string[]): string {
  return list(properties.map(propertyName), 'narrow');
}

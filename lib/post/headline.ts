import type { Post } from './post';
import { oneLine } from './text';
import { hasField } from './types';

/** One line that stands for the post in a list. Empty when it has no words. */
export function headline(post: Post): string {
  const candidates = [
    hasField(post.type, 'title') && post.title,
    hasField(post.type, 'venue') && post.place,
    hasField(post.type, 'content') && post.content.slice(0, 400),
    hasField(post.type, 'url') && (post.context?.name || post.url),
    post.attachments[0]?.alt || post.attachments[0]?.file?.name,
    Object.values(post.foreign ?? {})
      .flat()
      .find((value) => typeof value === 'string'),
  ];
  const line = candidates.map((text) => oneLine(text || '')).find(Boolean) ?? '';
  return line.length > 90 ? `${line.slice(0, 89).toWellFormed()}…` : line;
}

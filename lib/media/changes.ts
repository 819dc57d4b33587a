import type { Attachment, Post } from '@/lib/post/post';
import { postTypes } from '@/lib/post/types';
import { fail } from '@/lib/strings/problem';
import { withInlineAlt, withoutInline } from './inline';
import { limits } from './limits';

export function ensureRoom({ attachments }: Post, count: number): void {
  const room = limits.attachments - attachments.length;
  if (room <= 0) fail('media_full', limits.attachments);
  if (count > room) fail('media_too_many', limits.attachments, room);
}

/** A first attachment of another kind says what the post is really about. A note with a photo stays a note. */
export function added(post: Post, attachment: Attachment): Pick<Post, 'type' | 'attachments'> {
  ensureRoom(post, 1);
  const follows = !!postTypes[post.type].media || (post.type === 'note' && attachment.kind !== 'photo');
  return {
    type: follows && post.attachments.length === 0 ? attachment.kind : post.type,
    attachments: [...post.attachments, attachment],
  };
}

export function removed(post: Post, attachment: Attachment): Pick<Post, 'content' | 'attachments'> {
  return {
    content: withoutInline(post, attachment),
    attachments: post.attachments.filter(({ id }) => id !== attachment.id),
  };
}

export function replaced(post: Post, attachment: Attachment): Pick<Post, 'content' | 'attachments'> {
  return {
    content: withInlineAlt(post, attachment),
    attachments: post.attachments.map((old) => (old.id === attachment.id ? attachment : old)),
  };
}

/** A post has one featured picture at most. */
export function featured({ attachments }: Post, id: string | undefined): Pick<Post, 'attachments'> {
  return {
    attachments: attachments.map(({ isFeatured: _was, ...attachment }) =>
      attachment.id === id ? { ...attachment, isFeatured: true } : attachment,
    ),
  };
}

export function moved({ attachments }: Post, from: number, to: number): Pick<Post, 'attachments'> {
  return { attachments: attachments.toSpliced(from, 1).toSpliced(to, 0, attachments[from]!) };
}

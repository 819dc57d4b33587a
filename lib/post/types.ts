export type Field = 'url' | 'title' | 'content' | 'tags' | 'media' | 'rsvp' | 'start' | 'end';

export interface PostTypeSpec {
  /** The property that carries the URL field. */
  target?: string;
  fields: readonly Field[];
  requires: readonly Field[];
  /** The kind of attachment that the type is about. */
  media?: 'photo' | 'audio' | 'video';
  /** The microformat, when it is not h-entry. */
  h?: 'event';
  /** The type that servers file it under, when they have none of this name. */
  filedAs?: string;
  /** Shown under "More". */
  isRare?: boolean;
}

const table = {
  note: { fields: ['title', 'content', 'tags', 'media'], requires: ['content'] },
  article: { fields: ['title', 'content', 'tags', 'media'], requires: ['title', 'content'] },
  reply: { target: 'in-reply-to', fields: ['url', 'content', 'tags', 'media'], requires: ['url', 'content'] },
  bookmark: { target: 'bookmark-of', fields: ['url', 'title', 'content', 'tags'], requires: ['url'] },
  like: { target: 'like-of', fields: ['url', 'tags'], requires: ['url'] },
  repost: { target: 'repost-of', fields: ['url', 'tags'], requires: ['url'] },
  quote: {
    target: 'in-reply-to',
    filedAs: 'reply',
    fields: ['url', 'content', 'tags'],
    requires: ['url', 'content'],
  },
  photo: { media: 'photo', fields: ['content', 'tags', 'media'], requires: ['media'] },
  rsvp: {
    target: 'in-reply-to',
    isRare: true,
    fields: ['url', 'rsvp', 'content', 'tags'],
    requires: ['url', 'rsvp'],
  },
  event: {
    h: 'event',
    isRare: true,
    fields: ['title', 'start', 'end', 'content', 'tags'],
    requires: ['title', 'start'],
  },
  audio: { media: 'audio', isRare: true, fields: ['title', 'content', 'tags', 'media'], requires: ['media'] },
  video: { media: 'video', isRare: true, fields: ['title', 'content', 'tags', 'media'], requires: ['media'] },
} as const satisfies Record<string, PostTypeSpec>;

export type PostType = keyof typeof table;

export const postTypes: Record<PostType, PostTypeSpec> = table;

export function hasField(type: PostType, field: Field): boolean {
  return postTypes[type].fields.includes(field);
}

import { type SimpleField, simpleFields } from './fields';

/** A simple field that no type lists is shown under "More options", for every type. */
export type Field = 'url' | 'title' | 'content' | 'tags' | 'media' | SimpleField;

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
  /**
   * Its place in Post Type Discovery. Of the types whose microformat, target or media a post has, the lowest wins.
   * Without one, a post from elsewhere is never taken for this type.
   */
  precedence?: number;
  /** Shown under "More". */
  isRare?: boolean;
}

const table = {
  note: { fields: ['title', 'content', 'tags', 'media'], requires: ['content'] },
  article: { fields: ['title', 'content', 'tags', 'media'], requires: ['title', 'content'] },
  reply: {
    target: 'in-reply-to',
    precedence: 50,
    fields: ['url', 'content', 'tags', 'media'],
    requires: ['url', 'content'],
  },
  bookmark: {
    target: 'bookmark-of',
    precedence: 60,
    fields: ['url', 'title', 'content', 'tags'],
    requires: ['url'],
  },
  like: { target: 'like-of', precedence: 40, fields: ['url', 'tags'], requires: ['url'] },
  repost: { target: 'repost-of', precedence: 30, fields: ['url', 'tags'], requires: ['url'] },
  quote: {
    target: 'in-reply-to',
    filedAs: 'reply',
    fields: ['url', 'content', 'tags'],
    requires: ['url', 'content'],
  },
  photo: { media: 'photo', precedence: 90, fields: ['content', 'tags', 'media'], requires: ['media'] },
  rsvp: {
    target: 'in-reply-to',
    precedence: 20,
    isRare: true,
    fields: ['url', 'rsvp', 'content', 'tags'],
    requires: ['url', 'rsvp'],
  },
  event: {
    h: 'event',
    precedence: 10,
    isRare: true,
    fields: ['title', 'start', 'end', 'content', 'tags'],
    requires: ['title', 'start'],
  },
  audio: {
    media: 'audio',
    precedence: 80,
    isRare: true,
    fields: ['title', 'content', 'tags', 'media'],
    requires: ['media'],
  },
  video: {
    media: 'video',
    precedence: 70,
    isRare: true,
    fields: ['title', 'content', 'tags', 'media'],
    requires: ['media'],
  },
} as const satisfies Record<string, PostTypeSpec>;

export type PostType = keyof typeof table;

// The strings of a type are looked up by these narrower types, so that a missing one does not compile.
type TypeWith<F> = { [T in PostType]: F extends (typeof table)[T]['fields'][number] ? T : never }[PostType];
export type TextType = TypeWith<'content'>;
export type TargetType = TypeWith<'url'>;
type RequiredField = (typeof table)[PostType]['requires'][number];

export const postTypes: Record<PostType, PostTypeSpec & { requires: readonly RequiredField[] }> = table;
export const typeNames = Object.keys(table) as PostType[];

/** The properties that name what a post is about. */
export const targetProperties: string[] = typeNames.flatMap((name) => postTypes[name].target ?? []);

export const rsvpAnswers = ['yes', 'maybe', 'interested', 'no'] as const;

export function hasField(type: PostType, field: Field): boolean {
  return postTypes[type].fields.includes(field);
}

export function showsField(post: { type: PostType; extraFields?: Field[] }, field: Field): boolean {
  return hasField(post.type, field) || !!post.extraFields?.includes(field);
}

/** Whether a field is one of the "More options". */
export function isOption(field: Field): boolean {
  return !typeNames.some((type) => hasField(type, field));
}

/** The simple fields that a post of this type shows and sends. */
export function simpleFieldsOf(type: PostType): typeof simpleFields {
  return simpleFields.filter(([name]) => isOption(name) || hasField(type, name));
}

import type { SimpleField } from './fields';

/** A simple field that no type lists is shown under "More options", for every type. */
export type Field = CommonField | 'creator' | 'workId' | 'venue' | SimpleField;
type CommonField = 'url' | 'title' | 'content' | 'tags' | 'media';

export interface PostTypeSpec {
  /** The property that carries the URL field. */
  target?: string;
  /** The target is this microformat, which holds the title or the place too. Its URL is then optional. */
  nests?: 'cite' | 'card';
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
  /** Shown under "More", unless the account says otherwise. */
  isRare?: boolean;
}

const work = {
  nests: 'cite',
  precedence: 65,
  isRare: true,
  fields: ['url', 'title', 'creator', 'content', 'tags'],
  requires: ['title'],
} as const;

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
  read: { ...work, target: 'read-of', fields: [...work.fields, 'workId', 'readStatus'] },
  watch: { ...work, target: 'watch-of' },
  listen: { ...work, target: 'listen-of' },
  checkin: {
    target: 'checkin',
    nests: 'card',
    precedence: 65,
    isRare: true,
    fields: ['url', 'venue', 'content', 'tags', 'media'],
    requires: ['venue'],
  },
  // Stands for each type that only the site knows. The post's `siteType` says which, and which of these it lacks.
  own: { fields: ['title', 'content', 'tags', 'media'], requires: [] },
} as const satisfies Record<string, PostTypeSpec>;

export type PostType = keyof typeof table;

// The strings of a type are looked up by these narrower types, so that a missing one does not compile.
type TypeWith<F> = { [T in PostType]: F extends (typeof table)[T]['fields'][number] ? T : never }[PostType];
export type TextType = TypeWith<'content'>;
export type TargetType = TypeWith<'url'>;
export type WorkType = TypeWith<'creator'>;
type RequiredField = (typeof table)[PostType]['requires'][number];

export const postTypes: Record<PostType, PostTypeSpec & { requires: readonly RequiredField[] }> = table;
/** The types that Pinion knows by name. */
export const typeNames = Object.keys(table).filter((name) => name !== 'own') as PostType[];

export function hasField(type: PostType, field: Field): boolean {
  return postTypes[type].fields.includes(field);
}

export function showsField(
  { type, extraFields, siteType }: { type: PostType; extraFields?: Field[]; siteType?: { lacks: Field[] } },
  field: Field,
): boolean {
  return (hasField(type, field) && !siteType?.lacks.includes(field)) || !!extraFields?.includes(field);
}

/** Whether a field is one of the "More options". */
export function isOption(field: Field): boolean {
  return !typeNames.some((type) => hasField(type, field));
}

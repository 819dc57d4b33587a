import type { SimpleField } from './fields';
import { oneLine } from './text';
import { type Field, hasField, type PostType } from './types';

export interface Attachment {
  /** Also the key of its stored bytes. */
  id: string;
  kind: 'photo' | 'audio' | 'video';
  alt: string;
  /** Set when the file is on the web already; there are then no bytes and nothing to upload. */
  url?: string;
  /** The stored file. */
  file?: { name: string; type: string; size: number; width?: number; height?: number };
  /** It was seen, when it was attached, that its location can be removed for certain. Only for files of boxes. */
  isCleanable?: boolean;
  /** Shown in the text as `![alt](attachment:<id>)` instead of being sent as a property. */
  isInline?: boolean;
  /** A limit on the longest side for this picture alone. */
  maxSide?: number;
}

/** What a post answers, in JF2. */
export interface Citation {
  type: 'entry' | 'event';
  url: string;
  name?: string;
  author?: { type: 'card'; name?: string; url?: string };
  /** The name of the site or journal. */
  publication?: string;
  published?: string;
  summary?: string;
  category?: string[];
  start?: string;
}

/**
 * A post as the user writes it. It keeps every field across a change of type; empty means unset. A simple field may
 * be missing, as it is from a post stored before the field existed.
 */
export interface Post extends Partial<Record<SimpleField, string>> {
  type: PostType;
  url: string;
  title: string;
  /** Markdown, or HTML when `isHtml` is set. */
  content: string;
  isHtml?: boolean;
  tags: string[];
  attachments: Attachment[];
  /** Target uids. Unset until the user chooses, which means the account's defaults. */
  syndicateTo?: string[];
  /** URLs of copies elsewhere. */
  syndication: string[];
  summary: string;
  slug: string;
  status: string;
  visibility: string;
  /** ISO 8601 with an offset, like every date. */
  published: string;
  /** The outbox keeps a new post until its `published` time. */
  sendsLater?: boolean;
  destination: string;
  channel: string;
  place: string;
  /** "latitude, longitude" */
  coordinates: string;
  rsvp: string;
  start: string;
  end: string;
  /** One-string properties by their Micropub name: `ai-*`, `id3-*`. */
  extra: Record<string, string>;
  /** Fields that its type lacks, but that held something when the post was opened. They are shown and sent. */
  extraFields?: Field[];
  /** Properties that Pinion has no field for, from an imported file. Sent as they are. */
  foreign?: Record<string, unknown[]>;
  context?: Citation;
}

export function blankPost(fields: Partial<Post> = {}): Post {
  return {
    type: 'note',
    url: '',
    title: '',
    content: '',
    tags: [],
    attachments: [],
    syndication: [],
    summary: '',
    slug: '',
    status: '',
    visibility: '',
    published: '',
    destination: '',
    channel: '',
    place: '',
    coordinates: '',
    rsvp: '',
    start: '',
    end: '',
    extra: {},
    ...fields,
  };
}

/** Whether there is anything in it that a person would miss. */
export function hasWriting(post: Post): boolean {
  const { title, content, summary, slug, place, coordinates } = post;
  const texts = [
    title,
    content,
    summary,
    slug,
    place,
    coordinates,
    hasField(post.type, 'url') ? post.url : '',
  ];
  return texts.some((text) => /\S/.test(text)) || post.tags.length + post.attachments.length > 0;
}

/** One line that stands for the post in a list. Empty when it has no words. */
export function headline(post: Post): string {
  const candidates = [
    hasField(post.type, 'title') && post.title,
    hasField(post.type, 'content') && post.content.slice(0, 400),
    hasField(post.type, 'url') && (post.context?.name || post.url),
    post.attachments[0]?.alt || post.attachments[0]?.file?.name,
  ];
  const line = candidates.map((text) => oneLine(text || '')).find(Boolean) ?? '';
  return line.length > 90 ? `${line.slice(0, 89).toWellFormed()}…` : line;
}

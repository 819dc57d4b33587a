import type { SimpleField } from './fields';
import type { Mf2 } from './mf2';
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
  isFeatured?: boolean;
  /** Whether a featured picture is sent as `photo` too. Unset means yes, except in an article. */
  isAlsoPhoto?: boolean;
  /** A limit on the longest side for this picture alone. */
  maxSide?: number;
}

/** An entry of a site's `post-types`. */
export interface ServerPostType {
  type: string;
  name: string;
  /** The microformat, without `h-`. */
  h?: string;
  properties?: string[];
  required?: string[];
}

/** A type that only the site knows, as it was when it was chosen. The post needs no more than this to be shown and sent. */
export interface SiteType extends ServerPostType {
  lacks: Field[];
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

/** Words selected on a page. */
export interface Passage {
  markdown: string;
  /** The text directive (`text=…`) that leads to it. Missing where a browser could not follow one. */
  directive?: string;
}

/**
 * A post as the user writes it. It keeps every field across a change of type; empty means unset. A simple field may
 * be missing, as it is from a post stored before the field existed.
 */
export interface Post extends Partial<Record<SimpleField, string>> {
  type: PostType;
  /** Set when the type is `own`. */
  siteType?: SiteType;
  url: string;
  /** Of a post about a work, the work's title. */
  title: string;
  creator?: string;
  /** An ISBN or a DOI. */
  workId?: string;
  /** The work or the place as a site or a file gave it, with members that have no field. */
  subject?: Mf2;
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
  /** Properties that Pinion does not know: the site's own, or from an imported file. Sent as they are. */
  foreign?: Record<string, unknown[]>;
  /** What was entered in the site's fields for another type. It is kept, and not sent. */
  setAside?: Record<string, unknown[]>;
  context?: Citation;
  /** What a quote took from its page. Their citations are added on sending. A quote from version 1.0 has them in its text. */
  passages?: Passage[];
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
    post.creator ?? '',
    Object.values({ ...post.setAside, ...post.foreign })
      .flat()
      .join(''),
    hasField(post.type, 'url') ? post.url : '',
  ];
  return texts.some((text) => /\S/.test(text)) || post.tags.length + post.attachments.length > 0;
}

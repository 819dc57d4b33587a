import { localIso } from '@/lib/post/dates';
import type { Mf2 } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import { type Mf2Options, toMf2 } from '@/lib/post/to-mf2';

/** A draft, an outbox entry or a published post. */
export interface Item {
  post: Post;
  /** When it was written or published. */
  time: number;
  /** Where it is published. */
  url?: string;
  /** The site has it as it is here. An edit under way has an address too, but is not sent. */
  isSent?: boolean;
}

/** Why a site that is built from an export must not show it. Undefined for a public post. */
export function whyWithheld({ post, isSent }: Item): 'draft' | 'private' | 'unsent' | undefined {
  const isOtherThan = (value: string, open: string): boolean =>
    !['', open].includes(value.trim().toLowerCase());
  if (isOtherThan(post.status, 'published')) return 'draft';
  if (isOtherThan(post.visibility, 'public')) return 'private';
  return isSent ? undefined : 'unsent';
}

/** Where each attachment's file is in the export, by attachment id. */
export type MediaPaths = Record<string, string>;

/** The post as it would be sent, plus its address and time if it has been. */
export function itemMf2(
  { post, time, url }: Item,
  uploads: MediaPaths,
  contentFormat: Mf2Options['contentFormat'] = 'text',
): Mf2 {
  const published = post.published || (url ? localIso(time) : '');
  const mf2 = toMf2({ ...post, published }, { contentFormat, uploads });
  if (url) mf2.properties.url = [url];
  return mf2;
}

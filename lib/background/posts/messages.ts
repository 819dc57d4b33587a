import type { Draft } from '@/lib/records/draft';
import type { Mf2 } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import type { Edit } from './edit';
import type { Published } from '@/lib/records/published';

export interface PostAddress {
  accountId: string;
  url: string;
  /** The blog, on an account that has several. */
  destination?: string;
}

export interface Loaded {
  source: Mf2;
  assumed?: Edit['assumed'];
  /** What Pinion last sent for this post, or is about to. */
  known?: Pick<Published, 'post' | 'contentFormat'>;
}

export interface ListPage {
  items: Mf2[];
  after?: string;
}

export interface PublishedMessages {
  /** Null when the site has no list. */
  'posts.list'(input: { accountId: string; params: Record<string, string | undefined> }): ListPage | null;
  /** The id of an unfinished edit of the post if there is one and not `isFresh`, or else what to start one from. */
  'posts.load'(input: PostAddress & { isFresh?: boolean }): { draftId: string } | Loaded;
  /** Stores a new edit and returns its draft's id. */
  'posts.open'(input: { draft: Draft }): string;
  /** Only the title and text, to name the post in a question. */
  'posts.peek'(input: PostAddress): Mf2;
  /** The site's answer to a query, as it came. */
  'posts.query'(input: { accountId: string; params: Record<string, string | string[]> }): unknown;
  /** These three return the id of an outbox entry. Undelete returns none when it only had to withdraw the deletion. */
  'posts.publish'(input: PostAddress): string;
  'posts.delete'(input: PostAddress & { post: Post; time: number }): string;
  'posts.undelete'(input: PostAddress & { title: string }): string | undefined;
  /** Sends an update although the post changed on the site. */
  'posts.overwrite'(input: { id: string }): void;
  /** Drops Pinion's record of a post, and leaves the site alone. */
  'posts.forget'(input: PostAddress): void;
}

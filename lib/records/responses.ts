import type { PostType } from '@/lib/post/types';
import { table } from '@/lib/storage/database';

/** A post of the user's that is about another page. */
export interface Response {
  type: PostType;
  url?: string;
  time: number;
}

/** Keyed `<the page's address key> <the post's>`, so that the popup asks about a page with one short read. */
export const responses = table<Response>('response');

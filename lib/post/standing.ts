import type { Post } from './post';

/** What keeps a post from visitors, if the site goes along. */
export type Standing = 'draft' | 'private' | 'scheduled';

/** A minute's grace for a site whose clock is ahead. */
export const isFuture = (time: number, now: number): boolean => time > now + 60_000;

export function standingOf({ status, visibility, published }: Post, now: number): Standing | undefined {
  if (status === 'draft') return 'draft';
  if (visibility === 'private') return 'private';
  return isFuture(Date.parse(published), now) ? 'scheduled' : undefined;
}

export function changesStatus(before: Post, after: Post): boolean {
  const of = ({ status, visibility }: Post): string => `${status || 'published'} ${visibility || 'public'}`;
  return of(before) !== of(after);
}

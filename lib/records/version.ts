import { sortedJson } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import { table } from '@/lib/storage/database';
import type { Draft } from './draft';

export const reasons = ['pause', 'deletion', 'update', 'restore', 'import'] as const;

export type Reason = (typeof reasons)[number];

export interface Version {
  /** See `subjectOf`. */
  subject: string;
  at: number;
  reason: Reason;
  post: Post;
}

/** By `versionId`, which sorts a subject's versions by time. */
export const versions = table<Version>('version');

/** Each edit of a published post is a new draft, so those share one history under the post's URL. */
export function subjectOf({ id, editing }: Pick<Draft, 'id' | 'editing'>): string {
  return editing?.url ?? id;
}

export function versionPrefix(subject: string): string {
  return `${encodeURIComponent(subject.toWellFormed())} `;
}

export function versionId({ subject, at }: Pick<Version, 'subject' | 'at'>): string {
  return versionPrefix(subject) + String(at).padStart(15, '0');
}

export function isSamePost(a: Post, b: Post): boolean {
  return a.content === b.content && sortedJson(a) === sortedJson(b);
}

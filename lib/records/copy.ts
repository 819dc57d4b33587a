import type { Account } from './account';
import type { Draft } from './draft';
import type { Citation, Post } from '@/lib/post/post';
import { postTypes } from '@/lib/post/types';
import { completeUrl } from '@/lib/post/url';
import type { Problem } from '@/lib/strings/problem';
import { table } from '@/lib/storage/database';

export const maxCopyBytes = 10_000_000;

/** What is known about one kept copy. Its HTML is a record of its own, so that lists stay light. */
export interface Copy {
  /** Without its fragment. */
  url: string;
  at: number;
  title: string;
  size: number;
  /** A digest of what a reader sees, to tell whether the page has changed. */
  fingerprint: string;
  context?: Citation;
}

/** A page that could not be kept. It stays listed until a later try works or the user dismisses it. */
export interface Miss {
  url: string;
  at: number;
  problem: Problem;
  context?: Citation;
}

export interface CopyRequest {
  url: string;
  page?: Draft['page'];
  context?: Citation;
}

/** Both by `copyId`. */
export const copies = table<Copy>('copy');
export const copyHtml = table<Blob>('copy-html');

/** By URL. */
export const misses = table<Miss>('copy-miss');

export function filingUrl(address: string): string | undefined {
  return URL.parse(completeUrl(address) ?? '')?.href.replace(/#.*/, '');
}

export function copyPrefix(url: string): string {
  return `${url} `;
}

export function copyId({ url, at }: Pick<Copy, 'url' | 'at'>): string {
  return copyPrefix(url) + String(at).padStart(15, '0');
}

/** Bookmarks, replies and quotes: the posts that lose their sense when the page goes. */
export function canKeepCopy({ type }: Post): boolean {
  return ['bookmark-of', 'in-reply-to'].includes(postTypes[type].target ?? '');
}

/** The account's setting covers new posts. An edit keeps a copy only when asked to. */
export function wantsCopy({ keepCopy, editing }: Draft, account: Account | undefined): boolean {
  return keepCopy ?? (!!account?.settings.keepCopies && !editing);
}

import { shortUrl } from '@/lib/post/url';
import { table } from '@/lib/storage/database';
import { list } from '@/lib/strings/formats';
import { t } from '@/lib/strings/t';

export type Finding =
  | { kind: 'exposed'; hiding: 'draft' | 'private' }
  | { kind: 'vanished'; links: string[] }
  | { kind: 'markdown' };

/** Looking at a post's page as a visitor would, and what came of it. It is deleted once there is nothing to say. */
export interface PageCheck {
  accountId: string;
  url: string;
  /** The job that led to it. */
  receiptId: string;
  /** When to look, earliest first. */
  looks: number[];
  hiding?: 'draft' | 'private';
  /** The job itself asked for the post to be hidden, so a page that shows it tells something about the site. */
  isPromise?: boolean;
  /** Until then, a cache or a site that is being rebuilt may still show a post that was public. */
  graceUntil?: number;
  /** Files and targets that the post had before an edit and should still have. */
  kept?: string[];
  /** Those that its page did not show even before the edit. */
  unshown?: string[];
  finding?: Finding;
  changedAt: number;
}

/** By the post's address key. */
export const pageChecks = table<PageCheck>('page-check');

export function findingText(finding: Finding): string {
  if (finding.kind === 'vanished') return t('finding_vanished', list(finding.links.map(shortUrl), 'narrow'));
  return t(finding.kind === 'exposed' ? `finding_${finding.hiding}` : 'finding_markdown');
}

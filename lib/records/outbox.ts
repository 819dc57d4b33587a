import type { Standing } from '@/lib/post/standing';
import type { Draft, Editing } from './draft';
import type { Acceptance, Failure } from '@/lib/micropub/result';
import type { Post } from '@/lib/post/post';
import type { Problem } from '@/lib/strings/problem';
import { table } from '@/lib/storage/database';

export type Job =
  | { action: 'create'; post: Post }
  | { action: 'update'; url: string; post: Post; editing: Editing }
  | { action: 'delete' | 'undelete'; url: string; title: string };

export type State =
  // Certainly not on the site. The next attempt is at `at`.
  | { kind: 'waiting'; at: number }
  // The user asked for it to go at `at`. It begins to wait then.
  | { kind: 'scheduled'; at: number }
  // Stored before the first byte leaves. Found after a restart, it means the outcome is unknown.
  | { kind: 'sending' }
  // Perhaps on the site. Its post list is read at `at`. Absence counts only once the site had time to settle.
  | { kind: 'checking'; at: number; hasSettled: boolean }
  // Perhaps on the site, which cannot tell. Only the user can.
  | { kind: 'unsure' }
  // Goes on to `next` once the account's `connectedAt` is no longer `since`.
  | { kind: 'signed-out'; since: number; next: 'waiting' | 'checking' }
  | { kind: 'refused' }
  // Imported or cancelled: never sent unasked.
  | { kind: 'held' };

export interface OutboxEntry {
  id: string;
  accountId: string;
  job: Job;
  state: State;
  createdAt: number;
  /** Failed attempts so far; picks the next delay. */
  failures: number;
  failure?: Failure;
  /** Why Pinion itself would not send it. */
  problem?: Problem;
  /** The questions that the user answered with "anyway". */
  confirmed?: Problem['key'][];
  /** Finished uploads by attachment id, so that a retry does not repeat them. */
  uploads: Record<string, string>;
  /** The attachment on its way now. */
  uploading?: string;
  /** The site's newest posts just before the last attempt, to tell afterwards what is new. */
  baseline?: string[];
  /** The last attempt gave `createdAt` as the post's date. */
  isLate?: boolean;
  /** What the draft knew beyond the post, for when it goes back to being one. */
  origin?: Pick<Draft, 'page' | 'keepCopy'>;
}

export interface Delivery extends Acceptance {
  /** A duplicate that the browser's own resending made. */
  twin?: { url?: string };
  /** It went out, but not quite as written. */
  warning?: Problem;
  /** The properties of an update whose change did not show afterwards. */
  ignored?: string[];
  /** `future`: dated ahead, on a site that may show it at once. */
  standing?: Standing | 'future';
  /** A page check saw it. */
  isLive?: boolean;
  /** Its copies on other sites. */
  copies?: string[];
}

/** Replaces an entry, under the same id and in the same transaction, once the site has it. */
export interface Receipt extends Delivery {
  id: string;
  accountId: string;
  action: Job['action'];
  title: string;
  at: number;
}

export const outbox = table<OutboxEntry>('outbox');
export const receipts = table<Receipt>('receipt');

/** By entry id: a request of this update, delete or undelete may have reached the site. */
export const started = table<true>('change-started');

export function newEntry(id: string, accountId: string, job: Job, now: number, delay = 0): OutboxEntry {
  return {
    id,
    accountId,
    job,
    state: { kind: 'waiting', at: now + delay },
    createdAt: now,
    failures: 0,
    uploads: {},
  };
}

/** The earliest time at which the entry may go out. */
export function sendTime({ job, createdAt }: OutboxEntry): number {
  const asked = job.action === 'create' && job.post.sendsLater && Date.parse(job.post.published);
  return asked ? Math.max(asked, createdAt) : createdAt;
}

export function needsUser({ state }: OutboxEntry): boolean {
  return ['unsure', 'signed-out', 'refused', 'held'].includes(state.kind);
}

/** An attempt has begun, and nobody knows yet how it ended. */
export function mayBeDelivered({ state }: OutboxEntry): boolean {
  return ['sending', 'checking', 'unsure'].includes(state.kind === 'signed-out' ? state.next : state.kind);
}

export function postOf({ job }: Pick<OutboxEntry, 'job'>): Post | undefined {
  return 'post' in job ? job.post : undefined;
}

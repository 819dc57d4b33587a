import type { Account, AccountSettings } from './account';
import type { Copy } from './copy';
import type { Draft } from './draft';
import type { OutboxEntry } from './outbox';
import type { Post } from '@/lib/post/post';
import type { Published } from './published';
import type { Settings } from './settings';
import { table } from '@/lib/storage/database';
import type { Version } from './version';

export const formatName = 'pinion-backup';
export const formatVersion = 1;

/** An entry without its schedule and failures, which mean nothing at another time or place. */
export type SavedEntry = Pick<
  OutboxEntry,
  'id' | 'accountId' | 'job' | 'createdAt' | 'uploads' | 'origin'
> & {
  mayBeDelivered: boolean;
};

export interface Backup {
  settings: Partial<Settings>;
  accounts: (Pick<Account, 'id' | 'micropub'> & { settings: Partial<AccountSettings> })[];
  drafts: Draft[];
  outbox: SavedEntry[];
  published: Published[];
  versions: Version[];
  copies: (Copy & { html: Blob })[];
  /** The attachments' bytes. */
  files: { id: string; bytes: Blob }[];
}

/**
 * A checked backup on its way from the page that read it to the background. A message could carry neither
 * its Blobs nor more than 64 MB.
 */
export const staged = table<Backup>('staged-backup');

export interface ImportReport {
  drafts: number;
  outbox: number;
  published: number;
  versions: number;
  copies: number;
  hasSettings: boolean;
  /** Sites that the backup introduced, which need a sign-in. */
  accounts: number;
  /** Drafts and entries skipped because the post has gone out since. */
  alreadyPublished: number;
  /** Drafts and entries that lost to newer writing here. */
  superseded: number;
}

export function attachmentIds(posts: (Post | undefined)[]): Set<string> {
  return new Set(
    posts.flatMap((post) => post?.attachments.filter(({ file }) => file).map(({ id }) => id) ?? []),
  );
}

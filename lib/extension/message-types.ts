import type { Revocation } from '@/lib/indieauth/tokens';
import type { LibraryItem } from '@/lib/media/library-page';
import type { ListPage, Position } from '@/lib/micropub/paging';
import type { ListOptions, PostList } from '@/lib/micropub/source';
import type { Person } from '@/lib/post/mentions';
import type { Mf2 } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import type { AccountSettings, ConnectRequest } from '@/lib/records/account';
import type { ImportReport } from '@/lib/records/backup';
import type { CopyRequest } from '@/lib/records/copy';
import type { Draft } from '@/lib/records/draft';
import type { DraftSave } from '@/lib/records/draft-save';
import type { Loaded, PostAddress } from '@/lib/records/published';
import type { Reading } from '@/lib/records/reading';
import type { Settings } from '@/lib/records/settings';

/** Everything a page can ask of the background. Inputs and results travel as JSON. */
export interface Messages {
  /** Starts signing in, in place of any sign-in under way. Its progress is in `signIns`. */
  'account.connect'(input: { request: ConnectRequest; token?: string }): void;
  /** The user answered what a paused sign-in asked. */
  'account.continue'(input: null): void;
  'account.cancel'(input: null): void;
  'account.configure'(input: { accountId: string; change: Partial<AccountSettings> }): void;
  /** Reloads the capabilities if they are stale, or in any case with `force`. Only a forced reload reports failure. */
  'account.refresh'(input: { accountId: string; force?: boolean }): void;
  /** Unsent writing stays where it is, unless `discardsWriting` moves it to "Recently removed". */
  'account.remove'(input: { accountId: string; discardsWriting: boolean }): Revocation;
  'account.categories'(input: { accountId: string; destination: string }): string[];
  /** Null when the site gives no list. */
  'account.contacts'(input: { accountId: string; typed: string }): Person[] | null;
  'account.authors'(input: { accountId: string }): Person[];
  'log.clear'(input: null): void;

  /** Saves the draft or moves it to the outbox. Returns the id used: a new one if another writer got there first. */
  'draft.save'(input: DraftSave): string;
  /** Sets the draft that the composer reopens with; an empty id means a blank one. */
  'draft.resume'(input: { id: string; pageUrl?: string }): void;
  'draft.remove'(input: { id: string }): void;
  'draft.restore'(input: { id: string }): void;
  'draft.erase'(input: { id: string }): void;
  'outbox.retry'(input: { id: string }): void;
  /** Answers "anyway" to the question that the entry waits on. */
  'outbox.accept-risk'(input: { id: string }): void;
  /** "It's there": the user saw the post on the site. */
  'outbox.confirm'(input: { id: string }): void;
  /** Stops an upload and holds the post. */
  'outbox.cancel'(input: { id: string }): void;
  /** Turns the entry back into a draft with the same id. */
  'outbox.edit'(input: { id: string }): void;
  /** Its writing goes to "Recently removed". */
  'outbox.delete'(input: { id: string }): void;
  'outbox.duplicate'(input: { id: string; remove: boolean }): void;
  /** A page saw the network come back. */
  'outbox.online'(input: null): void;
  'settings.change'(input: Partial<Settings>): void;

  /** Lets the user pick an entry on the page, for a popup that closes meanwhile: its draft is reopened about that entry. */
  'capture.pick'(input: { tabId: number; draftId: string }): void;
  /** `isBorrowed`: access to the host was granted for this request alone, and is given back. */
  'capture.fetch'(input: { url: string; isBorrowed: boolean }): { url: string; html: string };
  /** The permission prompt is about to close the popup: open it again once the user agrees. */
  'capture.await-access'(input: { url: string }): void;
  /** The prefill that a private window's menu or shortcut has just made. */
  'capture.take-private'(input: null): { draft: Draft; reading: Reading } | undefined;
  'capture.remember'(input: { draftId: string; reading: Reading }): void;

  'media.library'(input: {
    accountId: string;
    position: Position;
    destination: string;
  }): ListPage<LibraryItem>;
  /** Limits the size of photos in a refused outbox entry. It does not retry the entry. */
  'media.downscale'(input: { entryId: string; attachmentIds: string[]; maxSide: number }): void;

  /** Null when the site has no list. */
  'posts.list'(input: ListOptions & { accountId: string }): PostList | null;
  /** The id of an unfinished edit of the post if there is one and not `isFresh`, or else what to start one from. */
  'posts.load'(input: PostAddress & { isFresh?: boolean }): { draftId: string } | Loaded;
  /** Stores a new edit and returns its draft's id. */
  'posts.open'(input: { draft: Draft }): string;
  /** Only enough to name the post in a question, and to know whether it is public. */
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

  /** Acts on what a page check found. Returns the id of the outbox entry that this makes, if any. */
  'check.resolve'(input: { url: string; action: 'delete' | 'mend' | 'dismiss' }): string | undefined;

  /** Merges the backup that the page has staged under this id. */
  'backup.import'(input: { id: string }): ImportReport;
  /** Keeps the draft as it stands, because an earlier version is about to replace it. */
  'version.save'(input: { draft: Draft }): void;
  /** Adds a copy even if the page has not changed. */
  'copy.force'(input: CopyRequest): void;
  'copy.delete'(input: { ids: string[] }): void;
  'copy.dismiss'(input: { url: string }): void;
}

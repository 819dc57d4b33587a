import { hasWriting, type Post } from '@/lib/post/post';
import type { Basis } from '@/lib/post/update-changes';
import { table } from '@/lib/storage/database';
import type { Problem } from '@/lib/strings/problem';

export { pageKey } from '@/lib/post/page-key';

/** Marks a draft as an edit of a published post. */
export interface Editing extends Basis {
  loadedAt?: number;
  /**
   * Set when `source` is not the site's own word: it is Pinion's record because the site gave none, or the site's with
   * the edits still in the outbox applied to it.
   */
  assumed?: 'record' | 'outbox';
  /** The user chose to update although the post changed on the server. */
  overwrite?: boolean;
  /** Why an update may harm the post, as it seemed when it was loaded. */
  risk?: Problem;
}

export interface Draft {
  /** Stays the same in the outbox and once published. */
  id: string;
  accountId: string;
  post: Post;
  /** Selection start and end in the content. */
  cursor: [number, number];
  /** What is typed in the tag field but is not a chip yet. */
  pendingTag: string;
  updatedAt: number;
  /** Its revision, `<writer>:<count>`. A save from another writer must name the revision it builds on. */
  stamp: string;
  /** The page it was begun on, by its `pageKey`. Only records from version 1.0 have `url`, until they are cleared. */
  page?: { key?: string; tabId?: number; url?: string };
  /** What capture filled in, so that a change of type can tell it from the user's own words. */
  prefilled?: Partial<
    Pick<Post, 'url' | 'title' | 'content' | 'creator' | 'workId' | 'place' | 'coordinates'>
  >;
  editing?: Editing;
  /** Overrides the account's "keep a copy" setting. */
  keepCopy?: boolean;
  /** Some of it was written in a private window. */
  isPrivate?: boolean;
  /** It came back from the outbox after an attempt whose outcome is unknown. */
  mayBePublished?: boolean;
  /** Set while it is in "Recently removed". */
  removedAt?: number;
  /** It is there because the user deleted it, not because it expired. */
  isDeleted?: boolean;
}

/** How long a deleted draft, or one with none of the user's writing, stays in "Recently removed". */
export const removedDraftDays = 30;

export const drafts = table<Draft>('draft');

/** The id of the draft to reopen: by `pageKey`, and under '' the one last written in. */
export const resume = table<string>('resume');

/** A draft this fresh was just opened by the menu or the pop-out arrow. */
export const justOpenedMs = 5000;

export function newDraft(accountId: string, post: Post, fields: Partial<Draft> = {}): Draft {
  const end = post.content.length;
  return {
    id: crypto.randomUUID(),
    accountId,
    post,
    cursor: [end, end],
    pendingTag: '',
    updatedAt: Date.now(),
    stamp: '',
    ...fields,
  };
}

export function isBlank({ post, pendingTag, editing }: Draft): boolean {
  return !editing && !pendingTag && !hasWriting(post);
}

/** Whether the user added anything to what capture filled in. */
export function hasOwnWriting(draft: Draft): boolean {
  const post = { ...draft.post };
  for (const [field, value] of Object.entries(draft.prefilled ?? {}) as ['url', string][])
    if (post[field] === value) post[field] = '';
  return !isBlank({ ...draft, post });
}

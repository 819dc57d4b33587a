import type { Draft } from '@/lib/records/draft';
import { writtenAt } from '@/lib/records/draft-expiry';
import type { OutboxEntry } from '@/lib/records/outbox';
import type { Post } from '@/lib/post/post';
import { isSamePost } from '@/lib/records/version';
import type { SavedEntry } from '@/lib/records/backup';

/** What this browser holds under the id of something in a backup. */
export interface Here {
  draft?: Draft;
  entry?: OutboxEntry;
  isPublished: boolean;
}

export type ImportDecision =
  // The site has it already.
  | 'published'
  // The backup's record goes in. A draft that it displaces becomes a version.
  | 'take'
  // The draft here is at least as good, but sits in "Recently removed".
  | 'revive'
  // What is here stays, and the backup's text is no different or becomes a version.
  | 'leave';

export function arrivedDraft(draft: Draft, now: number): Draft {
  const stamp = `backup:${Math.round(writtenAt(draft))}`;
  return {
    ...draft,
    stamp,
    updatedAt: now,
    ...(draft.removedAt !== undefined && { removedAt: now }),
  };
}

/** Both states wait for the user, so nothing is sent unasked. */
export function arrivedEntry({ mayBeDelivered, ...entry }: SavedEntry): OutboxEntry {
  return { ...entry, failures: 0, state: { kind: mayBeDelivered ? 'unsure' : 'held' } };
}

export function decideDraft(incoming: Draft, { draft, entry, isPublished }: Here): ImportDecision {
  if (isPublished) return 'published';
  if (entry) return 'leave';
  if (!draft) return 'take';
  if (writtenAt(incoming) > writtenAt(draft) && !isSamePost(incoming.post, draft.post)) return 'take';
  return draft.removedAt !== undefined && incoming.removedAt === undefined ? 'revive' : 'leave';
}

export function decideEntry(incoming: SavedEntry, post: Post | undefined, here: Here): ImportDecision {
  const { draft, entry, isPublished } = here;
  if (isPublished) return 'published';
  if (entry) return 'leave';
  if (!draft) return 'take';
  const isRemoved = draft.removedAt !== undefined;
  // Deleting an entry leaves its text in "Recently removed", and the backup brings the entry back.
  if (writtenAt(draft) <= incoming.createdAt || (isRemoved && post && isSamePost(post, draft.post)))
    return 'take';
  return isRemoved ? 'revive' : 'leave';
}

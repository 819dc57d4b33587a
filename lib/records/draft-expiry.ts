import { type Draft, hasOwnWriting } from './draft';
import { isSamePost } from './version';

const importStamp = /^backup:(\d+)$/;
const shortestExpiryMs = 7 * 86_400_000;

/** An import renews `updatedAt`, or an old draft would expire on arrival. Its stamp remembers the real time. */
export function writtenAt({ stamp, updatedAt }: Draft): number {
  return Number(importStamp.exec(stamp)?.[1] ?? updatedAt);
}

/** Whether a draft in "Recently removed" may be erased unasked: the user deleted it, or wrote none of it. */
export function isErasable(draft: Draft): boolean {
  const { post, editing, pendingTag, removedAt = Infinity, isDeleted } = draft;
  // Version 1.0 did not mark deletions. One that came sooner than any expiry is certain.
  if (isDeleted ?? removedAt - writtenAt(draft) < shortestExpiryMs) return true;
  return editing ? !pendingTag && isSamePost(post, editing.original) : !hasOwnWriting(draft);
}

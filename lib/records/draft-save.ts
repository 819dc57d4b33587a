import { table } from '@/lib/storage/database';
import type { Draft } from './draft';

/** One change from a composer. Saves can overtake one another, so each says all that it depends on. */
export interface DraftSave {
  draft: Draft;
  /** The draft's revision when the composer opened it. */
  base: string;
  /** The user pressed Post. */
  isPost?: boolean;
  /** The draft is being edited out of the outbox: the `createdAt` of the entry that it replaces. */
  takesBack?: number;
}

/**
 * A message to a sleeping background is dropped if the popup closes before it wakes. So a composer also leaves each
 * save here, and the background applies those that never reached it.
 */
export const pendingSaves = table<DraftSave>('handover');

/** Who saved the draft, and which of their saves it was. A composer holds a lock named `writer` while it is open. */
export function revisionOf({ stamp }: Draft): { writer: string; count: number } {
  const [writer = '', count] = stamp.split(':');
  return { writer, count: Number(count) };
}

export function pendingSaveId(draft: Draft): string {
  return `${revisionOf(draft).writer} ${draft.id}`;
}

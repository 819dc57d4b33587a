// A message to a sleeping background is dropped if the popup closes before it wakes. So a composer also
// leaves each change in storage, and the background picks up what it never heard of.
import { table } from '@/lib/storage/database';
import type { Draft } from './draft';

export interface Handover {
  draft: Draft;
  /** The stamp that this writer last took over. */
  base: string;
  /** The user pressed Post. */
  isPost?: boolean;
}

export const handovers = table<Handover>('handover');

/** Also the name of a lock, which that composer holds for as long as it is open. */
export function writerOf({ stamp }: Draft): string {
  return stamp.split(':')[0]!;
}

export function handoverId(draft: Draft): string {
  return `${writerOf(draft)} ${draft.id}`;
}

/**
 * Chromium holds messages while the worker starts, and lets later ones pass them. Returns a check, to be made as
 * each arrives, of whether a newer change to the same draft came first.
 */
export function watchOrder(): (draft: Draft) => boolean {
  const newest = new Map<string, number>();
  return (draft) => {
    const count = Number(draft.stamp.split(':')[1]);
    if (count < (newest.get(handoverId(draft)) ?? 0)) return true;
    newest.set(handoverId(draft), count);
    return false;
  };
}

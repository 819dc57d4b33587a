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

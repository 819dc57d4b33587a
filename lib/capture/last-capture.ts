import { table } from '@/lib/storage/database';
import type { Reading } from '@/lib/records/reading';

/** The reading behind the newest captured draft, so that a change of type can fill it in again. */
export interface LastCapture {
  draftId: string;
  reading: Reading;
  /** Set when the page was slow and the composer opened without it: the URL that was used meanwhile. */
  supersedes?: string;
}

/** One record, `last`. */
export const captures = table<LastCapture>('capture');

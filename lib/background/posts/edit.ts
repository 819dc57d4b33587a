import type { Editing } from '@/lib/records/draft';
import type { Delivery } from '@/lib/records/outbox';
import type { ContentFormat } from '@/lib/post/update-changes';
import { table } from '@/lib/storage/database';

export interface Edit extends Editing {
  contentFormat?: ContentFormat;
  loadedAt?: number;
  /**
   * Set when `source` is not the site's own word: it is Pinion's record because the site gave none, or the site's with
   * the edits still in the outbox applied to it.
   */
  assumed?: 'record' | 'outbox';
}

export interface Updated extends Delivery {
  /** The properties whose change did not show when the post was read back. */
  ignored?: string[];
}

/** By outbox entry id: a request of this job may have reached the site. */
export const started = table<true>('change-started');

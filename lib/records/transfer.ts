import { table } from '@/lib/storage/database';

/** A request with files in it, on its way. */
export interface Transfer {
  size: number;
  startedAt: number;
  /** Unset where the browser cannot tell. */
  sentBytes?: number;
}

/** By entry id. Apart from the entry, so that progress wakes only what shows it. */
export const transfers = table<Transfer>('transfer');

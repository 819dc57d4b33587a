import { table, type Transaction } from '@/lib/storage/database';

/** An attachment's file exactly as it was given, by attachment id. It is cleaned on the way out. */
export const blobs = table<Blob>('blob');

/** Small upright pictures by attachment id, so that the composer does not decode twenty full photos. */
export const thumbnails = table<Blob>('thumbnail');

/** When bytes were stored, for as long as no draft has been seen to refer to them. */
export const unclaimed = table<number>('unclaimed');

/** Stores bytes ahead of the draft that will refer to them, safe from being freed in between. */
export function storeBytes(tx: Transaction, id: string, bytes: Blob, thumbnail?: Blob): void {
  tx.set(blobs, id, bytes);
  tx.set(unclaimed, id, Date.now());
  if (thumbnail) tx.set(thumbnails, id, thumbnail);
}

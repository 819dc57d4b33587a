import type { OnProgress } from '@/lib/http/fetch-with-progress';
import { type Transfer, transfers } from '@/lib/records/transfer';

const reportEveryMs = 500;

/** Runs a request that carries `files`, and keeps its progress where pages can see it. */
export async function trackTransfer<T>(
  entryId: string,
  files: Blob[],
  send: (onProgress?: OnProgress) => Promise<T>,
): Promise<T> {
  if (files.length === 0) return send();
  const transfer: Transfer = { size: files.reduce((sum, { size }) => sum + size, 0), startedAt: Date.now() };
  // Progress is only for show: a full disk must not fail the upload.
  const report = (sentBytes?: number): void =>
    void transfers.set(entryId, { ...transfer, sentBytes }).catch(() => {});
  let reportedAt = 0;
  report();
  try {
    return await send((sent, total) => {
      if (sent < total && Date.now() - reportedAt < reportEveryMs) return;
      reportedAt = Date.now();
      report(Math.floor((sent / total) * transfer.size));
    });
  } finally {
    void transfers.delete(entryId).catch(() => {});
  }
}

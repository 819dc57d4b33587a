import type { JSX } from 'preact';
import { useRecord } from '@/components/ui/use-records';
import { type Transfer, transfers } from '@/lib/records/transfer';
import { byteSize } from '@/lib/strings/formats';
import { t } from '@/lib/strings/t';
import { useNow } from './use-now';

function describeTransfer({ size, startedAt, sentBytes }: Transfer, now: number): string {
  const seconds = Math.max(0, Math.floor((now - startedAt) / 1000));
  const time = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
  return sentBytes === undefined
    ? t('media_upload_time', byteSize(size), time)
    : t('media_upload_bytes', byteSize(sentBytes), byteSize(size), time);
}

export function UploadProgress({ entryId }: { entryId: string }): JSX.Element {
  const transfer = useRecord(transfers, entryId);
  const now = useNow();
  const amount = transfer?.sentBytes === undefined ? {} : { value: transfer.sentBytes, max: transfer.size };
  // It stands inside a status, which would otherwise be read out each second.
  return (
    <div aria-live="off">
      <progress key={'value' in amount} aria-label={t('outbox_sending')} {...amount} />
      <p class="muted">{transfer ? describeTransfer(transfer, now) : t('media_upload_preparing')}</p>
    </div>
  );
}

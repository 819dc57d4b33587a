import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useAction } from '@/components/ui/use-action';
import { type Downscale, offerFor, unsentFiles } from '@/lib/media/downscale';
import { send } from '@/lib/extension/messages';
import type { OutboxEntry } from '@/lib/records/outbox';
import { readSettings } from '@/lib/records/settings';
import { t } from '@/lib/strings/t';

/** Stands beside a 413. */
export default function TooLarge({ entry }: { entry: OutboxEntry }): JSX.Element | null {
  const files = unsentFiles(entry);
  const [found, setFound] = useState<{ offer?: Downscale }>();
  const { run, button, isBusy, alert } = useAction();
  useEffect(() => {
    run(async () => setFound({ offer: await offerFor(files, await readSettings()) }));
  }, [JSON.stringify(files)]);

  if (!found || files.length === 0) return alert;
  const { offer } = found;
  if (!offer) return <p>{t('media_cannot_shrink')}</p>;
  const accept = async (): Promise<void> => {
    await send('media.downscale', { entryId: entry.id, ...offer });
    await send('outbox.retry', { id: entry.id });
  };
  return (
    <div class="row">
      {button(t('media_downscale', offer.maxSide), accept, { disabled: isBusy })}
      {alert}
    </div>
  );
}

import { batch, useComputed } from '@preact/signals';
import { X } from 'lucide';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { DuplicateNotice, EntryActions } from '@/components/outbox/entry-actions';
import { Copies, FindingNotice } from '@/components/outbox/finding';
import { useNow } from '@/components/outbox/use-now';
import { IconButton } from '@/components/ui/icon';
import { CopyButton, WebLink } from '@/components/ui/link';
import { useRecord } from '@/components/ui/use-records';
import { send } from '@/lib/extension/messages';
import { watchEntry } from '@/lib/extension/watching';
import { addressKey } from '@/lib/post/address';
import { drafts, isBlank } from '@/lib/records/draft';
import { outbox, type OutboxEntry, type Receipt, receipts } from '@/lib/records/outbox';
import { entryStatus, isUnderWay, receiptStatus } from '@/lib/records/outbox-status';
import { pageChecks } from '@/lib/records/page-check';
import { onChange } from '@/lib/storage/changes';
import { read } from '@/lib/storage/database';
import { describe, t } from '@/lib/strings/t';
import { adopt, blankDraft, dispatch, draft, phase, show, startNew, surface, warn } from './state';
import { focusContent } from './text-field';

const closeAfterMs = 3000;

interface Progress {
  entry?: OutboxEntry;
  receipt?: Receipt;
  /** For an edit, which may have to wait for an earlier one. */
  others?: OutboxEntry[];
}

/** Follows the post, and frees the composer when it leaves the outbox by any way. */
function useProgress(id: string): Progress {
  const [progress, setProgress] = useState<Progress>({});
  useLayoutEffect(() => {
    const load = async (): Promise<void> => {
      const [entry, receipt, returned, others] = await read((tx) =>
        Promise.all([
          tx.get(outbox, id),
          tx.get(receipts, id),
          tx.get(drafts, id),
          draft.peek().editing && tx.all(outbox),
        ]),
      );
      setProgress({ entry, receipt, others });
      if (draft.value.id !== id || phase.value === 'writing') return;
      const isScheduled = entry?.state.kind === 'scheduled';
      batch(() => {
        if (entry && !isScheduled) dispatch({ kind: 'entry-changed', entry });
        else adopt(returned && !returned.removedAt ? returned : blankDraft(draft.value.accountId));
        if (receipt || isScheduled) dispatch({ kind: 'show-progress', sentId: id });
      });
    };
    const reload = (ids: string[]): void => void (ids.includes(id) && load().catch(warn));
    const stops = [watchEntry(id), onChange(outbox, reload), onChange(receipts, reload)];
    reload([id]);
    return () => stops.forEach((stop) => stop());
  }, [id]);
  return progress;
}

/** The popup has done its job, unless the user shows any interest in it. */
function useClosing(isDone: boolean): void {
  useEffect(() => {
    if (!isDone || surface !== 'popup') return undefined;
    const shown = draft.peek();
    const timer = setInterval(() => {
      if (!document.documentElement.matches(':hover') && draft.peek() === shown) close();
    }, closeAfterMs);
    const stay = (): void => clearInterval(timer);
    for (const type of ['keydown', 'pointerdown']) addEventListener(type, stay, { once: true });
    return stay;
  }, [isDone]);
}

function Success({ receipt }: { receipt: Receipt }): JSX.Element {
  const { url, accountId, warning } = receipt;
  const isEditable = url && receipt.action !== 'delete';
  const result = receiptStatus(receipt);
  // Beside new writing, a bare "Published" would seem to be about that.
  const isPast = useComputed(() => !isBlank(draft.value)).value;
  const dismiss = (): void => {
    dispatch({ kind: 'show-progress' });
    focusContent();
  };
  const edit = (): void =>
    void import('./editing/edit-post')
      .then(({ editPost }) => editPost(accountId, url!))
      .then(() => dispatch({ kind: 'show-progress' }), warn);
  return (
    <>
      <div class="row outcome">
        <div class="grow">
          <strong>{isPast ? t('composer_previous', result) : result}</strong>{' '}
          {url && (
            <p class="clip">
              <WebLink url={url} />
            </p>
          )}
        </div>
        {url && <CopyButton text={url} />}
        {isEditable && (
          <button type="button" class="quiet" onClick={edit}>
            {t('edit')}
          </button>
        )}
        {isPast && <IconButton icon={X} label={t('composer_dismiss')} onClick={dismiss} />}
      </div>
      <Copies receipt={receipt} />
      {warning && <p>{describe(warning)}</p>}
      <DuplicateNotice receipt={receipt} />
    </>
  );
}

function Scheduled({ entry }: { entry: OutboxEntry }): JSX.Element {
  const { id } = entry;
  const edit = async (): Promise<void> => {
    await send('outbox.edit', { id });
    const returned = await drafts.get(id);
    if (returned) show(returned);
    dispatch({ kind: 'show-progress' });
  };
  return (
    <div class="row outcome">
      <p class="grow">{entryStatus(entry, Date.now())}</p>
      <button type="button" class="quiet" onClick={() => void edit().catch(warn)}>
        {t('edit')}
      </button>
    </div>
  );
}

export default function Delivery({ id }: { id: string }): JSX.Element | null {
  const { entry, receipt, others } = useProgress(id);
  const now = useNow();
  const check = useRecord(pageChecks, addressKey(receipt?.url ?? ''));
  useClosing(!!receipt && !receipt.twin && !receipt.warning && !check?.finding);

  if (receipt)
    return (
      <>
        <div class="notice" role="status">
          <Success receipt={receipt} />
        </div>
        {check?.receiptId === id && (
          <FindingNotice check={check} onJob={(job) => dispatch({ kind: 'show-progress', sentId: job })} />
        )}
      </>
    );
  if (!entry) return null;
  if (entry.state.kind === 'scheduled')
    return (
      <div class="notice" role="status">
        <Scheduled entry={entry} />
      </div>
    );
  const isTrouble = !isUnderWay(entry, now);
  // A countdown inside an alert would be read out each second.
  const text = entryStatus(entry, now, 'clock', others);
  return (
    <div
      key={isTrouble ? 'alert' : undefined}
      class={isTrouble ? 'notice bad' : 'notice'}
      role={isTrouble ? 'alert' : 'status'}
    >
      <p>{text}</p>
      {(isTrouble || entry.uploading) && (
        <EntryActions entry={entry}>
          <button type="button" onClick={startNew}>
            {t('composer_another')}
          </button>
        </EntryActions>
      )}
    </div>
  );
}

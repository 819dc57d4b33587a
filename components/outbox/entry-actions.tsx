import type { ComponentChildren, JSX } from 'preact';
import { lazy } from '@/components/ui/lazy';
import { WebLink } from '@/components/ui/link';
import { type Action, useAction } from '@/components/ui/use-action';
import { send } from '@/lib/extension/messages';
import type { OutboxEntry, Receipt } from '@/lib/records/outbox';
import { openSettings } from '@/lib/extension/pages';
import { isQuestion } from '@/lib/records/outbox-status';
import { t } from '@/lib/strings/t';
import { Question } from './question';
import { UploadProgress } from './upload-progress';

const Conflict = lazy(() => import('@/components/composer/editing/conflict'));
const TooLarge = lazy(() => import('@/components/composer/media/too-large'));

interface EntryActionsProps {
  entry: OutboxEntry;
  /** Called once the entry is a draft again. */
  onEdit?: () => Promise<void>;
  /** Tells this entry's buttons from those of its neighbours in a list. */
  describedBy?: string;
  children?: ComponentChildren;
}

/** What the user can do about an entry in its present state. */
export function EntryActions({ entry, onEdit, describedBy, children }: EntryActionsProps): JSX.Element {
  const { id, state, job, failure, uploading, accountId } = entry;
  const { alert, ...action } = useAction();
  const button: Action['button'] = (label, work) =>
    action.button(label, work, { 'aria-describedby': describedBy });
  if (state.kind === 'refused' && isQuestion(entry.problem)) return <Question entry={entry} />;
  const retry = (): Promise<void> => send('outbox.retry', { id });
  const isIdle = state.kind !== 'sending' && !uploading;
  return (
    <>
      {uploading && <UploadProgress entryId={id} />}
      {isIdle && failure?.cause === 'too-large' && <TooLarge entry={entry} />}
      {state.kind === 'refused' && job.action === 'update' && <Conflict entry={entry} />}
      <div class="row">
        {uploading && button(t('cancel'), () => send('outbox.cancel', { id }))}
        {state.kind === 'unsure' && <WebLink url={accountId}>{t('outbox_open_site')}</WebLink>}
        {state.kind === 'unsure' && button(t('outbox_confirm'), () => send('outbox.confirm', { id }))}
        {state.kind === 'signed-out' && button(t('outbox_reconnect'), () => openSettings('accounts'))}
        {entry.problem?.key === 'outbox_media_permission' &&
          button(t('outbox_allow_uploads'), () => openSettings('accounts'))}
        {state.kind === 'scheduled' && button(t('outbox_unschedule'), () => send('outbox.edit', { id }))}
        {isIdle &&
          state.kind !== 'scheduled' &&
          entry.problem?.key !== 'posts_conflict' &&
          button(t(state.kind === 'unsure' ? 'outbox_send_again' : 'retry'), retry)}
        {isIdle && 'post' in job && button(t('edit'), () => send('outbox.edit', { id }).then(onEdit))}
        {children}
      </div>
      {alert}
    </>
  );
}

export function DuplicateNotice({ receipt }: { receipt: Receipt }): JSX.Element | null {
  const { id, twin: duplicate } = receipt;
  const { button, alert } = useAction();
  if (!duplicate) return null;
  const resolve = (remove: boolean) => (): Promise<void> => send('outbox.duplicate', { id, remove });
  return (
    <>
      <p>
        {t('outbox_duplicate')}{' '}
        {duplicate.url ? <WebLink url={duplicate.url} /> : t('outbox_duplicate_no_url')}
      </p>
      <div class="row">
        {duplicate.url && button(t('outbox_duplicate_delete'), resolve(true))}
        {button(t(duplicate.url ? 'outbox_duplicate_keep' : 'close'), resolve(false))}
      </div>
      {alert}
    </>
  );
}

import type { JSX } from 'preact';
import { WebLink } from '@/components/ui/link';
import { useAction } from '@/components/ui/use-action';
import type { Editing } from '@/lib/records/draft';
import { send } from '@/lib/extension/messages';
import type { OutboxEntry } from '@/lib/records/outbox';
import { openComposerTab } from '@/lib/extension/pages';
import { t } from '@/lib/strings/t';

/** The edit that was refused goes to "Recently removed", once the post as it is now has loaded. */
async function startAgain({ id, accountId }: OutboxEntry, { url, original }: Editing): Promise<void> {
  const { startEdit } = await import('@/lib/foreground/editing/start-edit');
  const address = { accountId, url, destination: original.destination || undefined };
  const draftId = await startEdit(address, { isFresh: true });
  if (location.pathname.includes('options')) await openComposerTab(draftId);
  else await (await import('./edit-post')).showDraft(draftId);
  await send('outbox.delete', { id });
}

export default function Conflict({ entry }: { entry: OutboxEntry }): JSX.Element | null {
  const { button, alert } = useAction();
  const { id, job, problem } = entry;
  if (job.action !== 'update' || !problem?.key.startsWith('posts_conflict')) return null;
  return (
    <div class="stack">
      <p class="muted">{t('posts_conflict_hint')}</p>
      <div class="row">
        {button(t('posts_update_anyway'), () => send('posts.overwrite', { id }))}
        {problem.key === 'posts_conflict' &&
          button(t('posts_start_again'), () => startAgain(entry, job.editing))}
        <WebLink url={job.url}>{t('posts_view')}</WebLink>
      </div>
      {alert}
    </div>
  );
}

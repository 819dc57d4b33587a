import type { JSX } from 'preact';
import { WebLink } from '@/components/ui/link';
import { useAction } from '@/components/ui/use-action';
import { send } from '@/lib/messages';
import type { OutboxEntry } from '@/lib/outbox/entry';
import { t } from '@/lib/strings/t';

export default function Conflict({ entry }: { entry: OutboxEntry }): JSX.Element | null {
  const { run, alert } = useAction();
  const { id, job, problem } = entry;
  if (job.action !== 'update' || !problem?.key.startsWith('posts_conflict')) return null;
  return (
    <div class="stack">
      <p class="muted">
        {t('posts_conflict_hint')} <WebLink url={job.url}>{t('posts_view')}</WebLink>
      </p>
      <div class="row">
        <button type="button" onClick={() => run(() => send('posts.overwrite', { id }))}>
          {t('posts_update_anyway')}
        </button>
      </div>
      {alert}
    </div>
  );
}

import type { JSX } from 'preact';
import { WebLink } from '@/components/ui/link';
import { useAction } from '@/components/ui/use-action';
import { send } from '@/lib/extension/messages';
import type { OutboxEntry } from '@/lib/records/outbox';
import type { Problem } from '@/lib/strings/problem';
import { t } from '@/lib/strings/t';
/** The link to where the site itself can do what Pinion will not. */
export function SiteLink({ problem }: { problem: Problem }): JSX.Element | null {
  const [url] = problem.args;
  return url ? <WebLink url={url}>{t('servers_open_site')}</WebLink> : null;
}

/** The answers to a risk that stopped a job. The safe one comes first. */
export function Question({ entry: { id, job, problem } }: { entry: OutboxEntry }): JSX.Element {
  const { button, alert } = useAction();
  const keep = {
    create: 'servers_keep_draft',
    update: 'servers_keep_draft',
    delete: 'cancel',
    undelete: 'servers_leave_deleted',
  } as const;
  const anyway = {
    create: 'servers_send_anyway',
    update: 'posts_update_anyway',
    delete: 'delete',
    undelete: 'servers_restore_anyway',
  } as const;
  return (
    <>
      <div class="row">
        {button(t(keep[job.action]), () => send('outbox.edit', { id }), { class: 'primary' })}
        {problem?.key.startsWith('ask_') &&
          button(t(anyway[job.action]), () => send('outbox.accept-risk', { id }))}
        {problem && <SiteLink problem={problem} />}
      </div>
      {alert}
    </>
  );
}

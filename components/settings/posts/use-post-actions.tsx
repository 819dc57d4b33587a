import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Dialog } from '@/components/ui/dialog';
import { WebLink } from '@/components/ui/link';
import { useAction } from '@/components/ui/use-action';
import { send } from '@/lib/extension/messages';
import { openComposerTab } from '@/lib/extension/pages';
import { fromMf2 } from '@/lib/post/from-mf2';
import { blankPost, type Post } from '@/lib/post/post';
import type { OutboxEntry } from '@/lib/records/outbox';
import { titleOf } from '@/lib/records/post-list';
import type { PostAddress } from '@/lib/records/published';
import { t } from '@/lib/strings/t';
import { JobNotice } from './job-notice';

interface Deletion {
  url: string;
  post: Post;
  time: number;
}

export interface PostActions {
  edit: (url: string) => void;
  publish: (url: string) => void;
  askToDelete: (deleting: Deletion) => void;
  /** For a post that is known by nothing but its address. */
  askToDeleteUnseen: (url: string) => void;
  undelete: (url: string, title: string) => void;
  forget: (url: string) => void;
  /** The confirmation, and how the last action went. */
  feedback: JSX.Element;
}

type ConfirmProps = { deleting: Deletion; onDelete: () => void; onClose: () => void };

function ConfirmDelete({ deleting, onDelete, onClose }: ConfirmProps): JSX.Element {
  return (
    <Dialog title={t('posts_confirm_title')} onClose={onClose}>
      <p dir="auto">{titleOf(deleting.post)}</p>
      <p class="muted">
        <WebLink url={deleting.url} />
      </p>
      <p>{t('posts_confirm_text')}</p>
      <div class="row">
        <button type="button" class="danger" onClick={onDelete}>
          {t('delete')}
        </button>
        <button type="button" autofocus onClick={onClose}>
          {t('cancel')}
        </button>
      </div>
    </Dialog>
  );
}

export function usePostActions(
  accountId: string,
  destination: string,
  jobs: Map<string, OutboxEntry[]>,
): PostActions {
  const { run, alert, isBusy } = useAction();
  const [deleting, setDeleting] = useState<Deletion>();
  const [last, setLast] = useState<{ id?: string }>();
  const at = (url: string): PostAddress => ({ accountId, url, destination: destination || undefined });
  const act = (work: () => Promise<unknown>): void => {
    setLast(undefined);
    run(work);
  };
  const queue = (work: () => Promise<string | undefined>): void =>
    act(async () => setLast({ id: await work() }));
  const undelete = (url: string, title: string): void =>
    queue(() => send('posts.undelete', { ...at(url), title }));
  const confirm = (): void => {
    setDeleting(undefined);
    if (deleting) queue(() => send('posts.delete', { ...at(deleting.url), ...deleting }));
  };
  const note = isBusy ? t('posts_opening') : last && !last.id && t('posts_withdrawn');
  return {
    undelete,
    askToDelete: setDeleting,
    publish: (url) => queue(() => send('posts.publish', at(url))),
    forget: (url) => act(() => send('posts.forget', at(url))),
    edit: (url) =>
      act(async () => {
        const { startEdit } = await import('@/lib/foreground/editing/start-edit');
        await openComposerTab(await startEdit(at(url)));
      }),
    askToDeleteUnseen: (url) =>
      act(async () => {
        // A site that cannot give a post may still delete it.
        const post = await send('posts.peek', at(url)).then(fromMf2, () => blankPost());
        setDeleting({ url, post, time: 0 });
      }),
    feedback: (
      <div class="posts-feedback">
        {alert}
        {note && (
          <p class="notice" role="status">
            {note}
          </p>
        )}
        {last?.id && (
          <JobNotice
            id={last.id}
            jobs={jobs}
            onUndo={undelete}
            onJob={(id) => setLast({ id })}
            onClose={() => setLast(undefined)}
          />
        )}
        {deleting && (
          <ConfirmDelete deleting={deleting} onDelete={confirm} onClose={() => setDeleting(undefined)} />
        )}
      </div>
    ),
  };
}

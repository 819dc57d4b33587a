import type { JSX } from 'preact';
import ExportButton from '@/components/settings/data/export-button';
import { CopyButton, WebLink } from '@/components/ui/link';
import { needsUser, type OutboxEntry } from '@/lib/records/outbox';
import { entryStatus } from '@/lib/records/outbox-status';
import { hasField } from '@/lib/post/types';
import { shortUrl } from '@/lib/post/url';
import { type Row, statusOf, titleOf } from '@/lib/records/post-list';
import { relativeTime } from '@/lib/strings/formats';
import { t } from '@/lib/strings/t';
import { typeName } from '@/lib/strings/type-name';
import { JobLinks } from './job-notice';
import type { PostActions } from './use-post-actions';

interface PostRowProps {
  row: Row;
  /** What the outbox holds for this post, oldest first. */
  jobs: OutboxEntry[];
  actions: PostActions;
}

interface WaitingJobProps {
  entry: OutboxEntry;
  jobs: OutboxEntry[];
  onForget: () => void;
}

function WaitingJob({ entry, jobs, onForget }: WaitingJobProps): JSX.Element | null {
  const { job, state } = entry;
  if (job.action === 'create') return null;
  return (
    <div class="row">
      <p class={needsUser(entry) ? 'error' : 'muted'}>
        {t('option_holds', t(`outbox_action_${job.action}`), entryStatus(entry, Date.now(), 'clock', jobs))}{' '}
        <JobLinks entry={entry} />
      </p>
      {job.action !== 'update' && state.kind === 'refused' && (
        <button type="button" class="quiet" onClick={onForget}>
          {t('posts_forget')}
        </button>
      )}
    </div>
  );
}

function Visibility({ of }: { of: string }): JSX.Element | null {
  if (!of || of === 'public') return null;
  return <span class="tag">{of === 'private' || of === 'unlisted' ? t(`visibility_${of}`) : of}</span>;
}

export function PostRow({ row, jobs, actions }: PostRowProps): JSX.Element {
  const { url, post, time } = row;
  const headline = titleOf(post);
  const title = (headline === post.url ? shortUrl(headline) : headline) || t('untitled');
  const status = statusOf(row, Date.now());
  const lastAction = jobs.findLast(({ job }) => job.action !== 'update')?.job.action;
  const isGoing = lastAction ? lastAction === 'delete' : row.isDeleted;
  const details = [
    typeName(post),
    time > 0 && relativeTime(time),
    hasField(post.type, 'url') && headline !== post.url && shortUrl(post.url),
    post.tags.map((tag) => `#${tag}`).join(' '),
  ];
  const button = (name: 'edit' | 'delete' | 'undelete' | 'publish', onClick: () => void): JSX.Element => (
    <button type="button" class="quiet" aria-label={t(`posts_${name}_named`, title)} onClick={onClick}>
      {t(name === 'edit' || name === 'delete' ? name : `posts_${name}`)}
    </button>
  );
  return (
    <>
      <div class="row">
        <div class="grow post-summary">
          <p class="clip post-title" dir="auto">
            {url && !row.isDeleted ? <WebLink url={url}>{title}</WebLink> : title}
          </p>
          <p class="muted clip">
            {status !== 'published' && <span class="tag">{t(`posts_status_${status}`)}</span>}
            <Visibility of={post.visibility} />
            {details.filter(Boolean).join(' · ')}
          </p>
        </div>
        <div class="row post-actions">
          {url && isGoing && button('undelete', () => actions.undelete(url, title))}
          {url && !isGoing && (
            <>
              {status === 'draft' && jobs.length === 0 && button('publish', () => actions.publish(url))}
              {button('edit', () => actions.edit(url))}
              {button('delete', () => actions.askToDelete({ url, post, time }))}
            </>
          )}
          <ExportButton post={post} time={time} url={url} isSent={jobs.length === 0} isQuiet />
          {url && <CopyButton text={url} />}
        </div>
      </div>
      {!url && <p class="muted">{t('posts_no_address')}</p>}
      {url &&
        jobs.map((entry) => (
          <WaitingJob key={entry.id} entry={entry} jobs={jobs} onForget={() => actions.forget(url)} />
        ))}
    </>
  );
}

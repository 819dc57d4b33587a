import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { changeDraft, draft } from './state';
import { Dialog } from '@/components/ui/dialog';
import { useAction } from '@/components/ui/use-action';
import { useRecords } from '@/components/ui/use-records';
import { send } from '@/lib/extension/messages';
import { headline } from '@/lib/post/headline';
import type { Post } from '@/lib/post/post';
import { hasField } from '@/lib/post/types';
import { dateTime } from '@/lib/strings/formats';
import { plural, t } from '@/lib/strings/t';
import { isSamePost, subjectOf, type Version, versionPrefix, versions } from '@/lib/records/version';
import './versions.css';

function when(at: number): string {
  const isToday = new Date(at).toDateString() === new Date().toDateString();
  return dateTime(at, isToday ? { timeStyle: 'medium' } : undefined);
}

function Preview({ post }: { post: Post }): JSX.Element {
  const facts = [
    plural('version_words', post.content.match(/\S+/g)?.length ?? 0),
    post.attachments.length > 0 && plural('version_files', post.attachments.length),
    ...post.tags.map((tag) => `#${tag}`),
  ];
  return (
    <>
      <div class="version-text" role="group" aria-label={t('version_preview')} tabIndex={0} dir="auto">
        {post.title && <h3>{post.title}</h3>}
        {hasField(post.type, 'url') && <p class="muted">{post.url}</p>}
        {post.summary && <p class="muted">{post.summary}</p>}
        {post.content}
      </div>
      <p class="muted">{facts.filter(Boolean).join(' · ')}</p>
    </>
  );
}

export default function VersionsDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const history = useRecords(versions, versionPrefix(subjectOf(draft.value)))?.toSorted(
    (a, b) => b.at - a.at,
  );
  const [chosenAt, choose] = useState<number>();
  const { run, alert } = useAction();
  const isCurrent = ({ post }: Version): boolean => isSamePost(post, draft.value.post);
  const chosen =
    history?.find(({ at }) => at === chosenAt) ?? history?.find((each) => !isCurrent(each)) ?? history?.[0];
  const restore = async ({ post }: Version): Promise<void> => {
    // The current text is replaced only once it is safely stored.
    await send('version.save', { draft: draft.value });
    // The version may be from before the draft moved to another account, or to another page.
    const { syndicateTo, destination, channel, url } = draft.value.post;
    changeDraft({
      post: { ...post, syndicateTo, destination, channel, url: post.url || url },
      cursor: [post.content.length, post.content.length],
    });
    onClose();
  };
  return (
    <Dialog title={t('version_title')} onClose={onClose}>
      {history?.length === 0 && <p class="empty">{t('version_none')}</p>}
      {chosen && (
        <>
          <div class="version-list" role="radiogroup" aria-label={t('version_title')}>
            {history!.map((version) => (
              <label key={version.at}>
                <input
                  type="radio"
                  name="version"
                  checked={version === chosen}
                  onChange={() => choose(version.at)}
                />
                <time dateTime={new Date(version.at).toISOString()}>{when(version.at)}</time>
                <span class="muted grow clip" dir="auto">
                  {headline(version.post)}
                </span>
                <span class="tag">{t(`version_${version.reason}`)}</span>
              </label>
            ))}
          </div>
          <Preview post={chosen.post} />
          <div class="row">
            <p class="muted grow">{t(isCurrent(chosen) ? 'version_is_current' : 'version_hint')}</p>
            <button
              type="button"
              class="primary"
              disabled={isCurrent(chosen)}
              onClick={() => run(() => restore(chosen))}
            >
              {t('version_restore_this')}
            </button>
          </div>
        </>
      )}
      {alert}
    </Dialog>
  );
}

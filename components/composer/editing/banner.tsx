import type { JSX } from 'preact';
import { account, change, draft, siteCapabilities } from '@/components/composer/state';
import { SiteLink } from '@/components/outbox/question';
import { CheckField } from '@/components/ui/fields';
import { WebLink } from '@/components/ui/link';
import type { Post } from '@/lib/post/post';
import { changesOf } from '@/lib/post/update-changes';
import { shortUrl } from '@/lib/post/url';
import type { Editing } from '@/lib/records/draft';
import { habitsOf } from '@/lib/records/habits';
import { propertyNames } from '@/lib/strings/property-names';
import { describe, describeError, t } from '@/lib/strings/t';
import './banner.css';

/** What pressing Update would do. It matters most after a change of type, which drops the fields it hides. */
function summarize(edit: Editing, post: Post): string {
  const placeholders = Object.fromEntries(
    post.attachments.filter(({ url }) => !url).map(({ id }) => [id, id]),
  );
  try {
    // As text, to spare rendering a long article on every key.
    const changes = changesOf({ ...edit, contentFormat: 'text' }, post, placeholders);
    const sentence = (key: 'posts_changes' | 'posts_removes', isRemoval: boolean): string => {
      const some = changes.filter((one) => (one.kind === 'whole' && one.values.length === 0) === isRemoval);
      return some.length > 0 ? t(key, propertyNames(some.map(({ property }) => property))) : '';
    };
    return (
      `${sentence('posts_changes', false)} ${sentence('posts_removes', true)}`.trim() || t('posts_no_changes')
    );
  } catch (error) {
    return describeError(error);
  }
}

export default function Banner(): JSX.Element | null {
  const { post, editing: edit } = draft.value;
  if (!edit || !account.value) return null;
  const { movesPosts } = habitsOf(account.value, siteCapabilities.value, edit.source);
  const isMoving =
    movesPosts &&
    /\/\d{4}\//.test(edit.url) &&
    post.published.slice(0, 10) !== edit.original.published.slice(0, 10);
  const [beforeLink, afterLink] = t('posts_editing_link', '\n').split('\n');
  return (
    <section class="notice" aria-label={t('posts_editing')}>
      <div>
        <p class="clip">
          {beforeLink}
          <WebLink url={edit.url}>{shortUrl(edit.url)}</WebLink>
          {afterLink}
        </p>
        <p class="muted">{summarize(edit, post)}</p>
      </div>
      {edit.risk && (
        <p class="error" role="alert">
          {describe(edit.risk)} <SiteLink problem={edit.risk} />
        </p>
      )}
      {isMoving && <p>{t('servers_date_moves')}</p>}
      {edit.isContentWithheld && !edit.risk && <p>{t('posts_withheld')}</p>}
      {post.isHtml && <p>{t('posts_as_html')}</p>}
      {edit.assumed === 'record' && <p>{t('posts_from_record')}</p>}
      {edit.original.status === 'draft' && (
        <CheckField
          label={t('posts_publish_too')}
          hint={t('posts_is_draft')}
          value={post.status !== 'draft'}
          onChange={(isOn) => change({ status: isOn ? 'published' : 'draft' })}
        />
      )}
    </section>
  );
}

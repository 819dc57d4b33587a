import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { TextField } from '@/components/ui/fields';
import { completeUrl, shortUrl } from '@/lib/post/url';
import { t } from '@/lib/strings/t';
import type { PostActions } from './use-post-actions';

/** For posts that neither the site's list nor Pinion's record has an address for. */
export function ByAddress({ actions }: { actions: PostActions }): JSX.Element {
  const [{ typed, error }, setState] = useState<{ typed: string; error?: string }>({ typed: '' });
  const withUrl = (use: (url: string) => void) => (event: Event) => {
    event.preventDefault();
    const url = completeUrl(typed);
    if (url) use(url);
    else setState({ typed, error: t('posts_bad_address') });
  };
  return (
    <details>
      <summary>{t('posts_by_address')}</summary>
      <form class="stack" onSubmit={withUrl(actions.edit)}>
        <TextField
          label={t('posts_address')}
          value={typed}
          error={error}
          onChange={(text) => setState({ typed: text })}
        />
        <div class="row">
          <button>{t('edit')}</button>
          <button type="button" onClick={withUrl(actions.askToDeleteUnseen)}>
            {t('delete')}
          </button>
          <button type="button" onClick={withUrl((url) => actions.undelete(url, shortUrl(url)))}>
            {t('posts_undelete')}
          </button>
        </div>
      </form>
    </details>
  );
}

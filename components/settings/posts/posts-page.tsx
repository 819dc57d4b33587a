import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { SelectField } from '@/components/ui/fields';
import { useRecord, useRecords } from '@/components/ui/use-records';
import { useSettings } from '@/components/ui/use-settings';
import { accounts, capabilities, defaultAccount } from '@/lib/records/account';
import { shortUrl } from '@/lib/post/url';
import { t } from '@/lib/strings/t';
import { SitePosts } from './site-posts';
import './posts.css';

export default function PostsPage(): JSX.Element {
  const all = useRecords(accounts);
  const [{ defaultAccountId }] = useSettings();
  const [chosen, choose] = useState({ accountId: '', destination: '' });
  const account = all && defaultAccount(all, chosen.accountId || defaultAccountId);
  const blogs = useRecord(capabilities, account?.id ?? '')?.destinations ?? [];
  return (
    <div class="stack posts">
      <h1>{t('posts_heading')}</h1>
      {all && !account && (
        <p class="empty">
          {t('posts_no_account')} <a href="#accounts">{t('posts_connect')}</a>
        </p>
      )}
      {account && (all.length > 1 || blogs.length > 1) && (
        <div class="row">
          {all.length > 1 && (
            <SelectField
              label={t('posts_site')}
              value={account.id}
              options={all.map(({ id }) => [id, shortUrl(id)])}
              onChange={(accountId) => choose({ accountId, destination: '' })}
            />
          )}
          {blogs.length > 1 && (
            <SelectField
              label={t('posts_blog')}
              value={chosen.destination}
              options={[['', t('posts_blog_default')], ...blogs.map(({ uid, name }) => [uid, name] as const)]}
              onChange={(destination) => choose({ accountId: account.id, destination })}
            />
          )}
        </div>
      )}
      {account && (
        <SitePosts
          key={`${account.id} ${chosen.destination}`}
          accountId={account.id}
          destination={chosen.destination}
        />
      )}
    </div>
  );
}

import { browser } from 'wxt/browser';
import type { Account } from '@/lib/records/account';
import type { Draft } from '@/lib/records/draft';
import { keepAwake } from '@/lib/extension/keep-awake';
import type { Citation } from '@/lib/post/post';
import { shortUrl } from '@/lib/post/url';
import { fail, toProblem } from '@/lib/strings/problem';
import { describe, t } from '@/lib/strings/t';
import { canKeepCopy, filingUrl, misses, wantsCopy } from '@/lib/records/copy';
import { readPage } from './load-page';
import { storeCopy } from './store';

export interface CopyRequest {
  url: string;
  page?: Draft['page'];
  context?: Citation;
}

export const copyNotificationPrefix = 'copy-miss:';

/** Keeps the page that a post is about, if the user wants that. The post never waits for it or fails with it. */
export async function keepCopy(draft: Draft, account: Account): Promise<void> {
  const url = filingUrl(draft.post.url);
  if (!wantsCopy(draft, account) || !url || !canKeepCopy(draft.post)) return;
  const { context } = draft.post;
  try {
    await copyPage({ url, page: draft.page, context }, false);
  } catch (error) {
    const problem = toProblem(error);
    // Settled one by one: when storage is what failed, the notification still has to show.
    await Promise.allSettled([
      misses.set(url, { url, at: Date.now(), problem, context }),
      browser.notifications.create(copyNotificationPrefix + url, {
        type: 'basic',
        iconUrl: browser.runtime.getManifest().icons?.[128] ?? '',
        title: t('copy_missed', shortUrl(url)),
        message: `${describe(problem)} ${t('copy_post_unaffected')}`,
      }),
    ]);
  }
}

export async function copyPage({ url: address, page, context }: CopyRequest, force: boolean): Promise<void> {
  const url = filingUrl(address) ?? fail('copy_bad_url');
  await storeCopy(url, await keepAwake(readPage(url, page?.tabId)), { context, force });
}

import { notify } from '@/lib/background/notify';
import { keepAwake } from '@/lib/extension/keep-awake';
import { shortUrl } from '@/lib/post/url';
import type { Account } from '@/lib/records/account';
import { canKeepCopy, type CopyRequest, filingUrl, misses, wantsCopy } from '@/lib/records/copy';
import type { Draft } from '@/lib/records/draft';
import { fail, toProblem } from '@/lib/strings/problem';
import { describe, t } from '@/lib/strings/t';
import { readPage } from './load-page';
import { storeCopy } from './store';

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
      notify(
        t('copy_missed', shortUrl(url)),
        `${describe(problem)} ${t('copy_post_unaffected')}`,
        copyNotificationPrefix + url,
      ),
    ]);
  }
}

export async function copyPage({ url: address, page, context }: CopyRequest, force: boolean): Promise<void> {
  const url = filingUrl(address) ?? fail('copy_bad_url');
  await storeCopy(url, await keepAwake(readPage(url, page?.tabId)), { context, force });
}

import { configureAccount } from '@/lib/background/accounts/store';
import { enqueue } from '@/lib/background/outbox/service';
import { jobsFor, loadPost } from '@/lib/background/posts/load';
import { deletePost } from '@/lib/background/posts/service';
import { addressKey } from '@/lib/post/address';
import { textOf } from '@/lib/post/mf2';
import type { Editing } from '@/lib/records/draft';
import { pageChecks } from '@/lib/records/page-check';
import { findPublished, type Published } from '@/lib/records/published';
import { read, write } from '@/lib/storage/database';

/** Sends the post's text again, as HTML, and has the account do so from now on. */
async function mend(record: Published, url: string): Promise<string> {
  const { accountId, post } = record;
  await configureAccount(accountId, { contentFormat: 'html', encoding: 'json' });
  const { source, assumed } = await loadPost({ accountId, url });
  // The site's own text, in case it was edited since.
  const content = textOf(source.properties.content?.[0]) || post.content;
  const original = { ...post, content: '' };
  const editing: Editing = {
    url,
    source,
    original,
    assumed,
    contentFormat: 'rendered',
    loadedAt: Date.now(),
  };
  return enqueue(accountId, { action: 'update', url, post: { ...post, content }, editing });
}

/** Returns the id of the job that it starts, if any. The finding stays until that job has gone through. */
export async function resolveFinding(
  url: string,
  action: 'delete' | 'mend' | 'dismiss',
): Promise<string | undefined> {
  const check = await pageChecks.get(addressKey(url));
  const record = check && (await read((tx) => findPublished(tx, check.accountId, url)));
  if (!record || action === 'dismiss') return pageChecks.delete(addressKey(url)).then(() => undefined);
  const { accountId, post, publishedAt: time } = record;
  const waiting = (await read((tx) => jobsFor(tx, { accountId, url }))).at(-1);
  if (waiting?.job.action === (action === 'mend' ? 'update' : action)) return waiting.id;
  return action === 'mend' ? mend(record, url) : deletePost({ accountId, url, post, time });
}

/** An alarm stays until the user has dealt with it. */
export function forgetOldChecks(now: number): Promise<void> {
  return write(async (tx) => {
    for (const { url, finding, changedAt, looks } of await tx.all(pageChecks)) {
      if (finding?.kind !== 'exposed' && looks.length === 0 && now - changedAt > 7 * 86_400_000)
        tx.delete(pageChecks, addressKey(url));
    }
  });
}

import { fetchSource } from '@/lib/micropub/fetch-source';
import { actionPayload } from '@/lib/micropub/payload';
import { type Failure, ok, type Result, type Site } from '@/lib/micropub/result';
import { isDeleted } from '@/lib/post/read-source';
import type { Account } from '@/lib/records/account';
import { currentUrl } from '@/lib/records/moves';
import { type Delivery, type OutboxEntry, started } from '@/lib/records/outbox';
import { preferredEncoding } from '@/lib/records/outgoing';
import { findPublished } from '@/lib/records/published';
import { read } from '@/lib/storage/database';
import { problem } from '@/lib/strings/problem';
import { applyUpdate } from './apply-update';
import { submitChange } from './send-attempt';

const isNotFound = ({ kind, status = 0 }: Failure): boolean =>
  kind === 'refused' && [400, 404, 410].includes(status);

/** One attempt at an update, delete or undelete. Safe to repeat after an unknown outcome. */
export async function applyChange(
  entry: OutboxEntry,
  account: Account,
  site: Site,
): Promise<Result<Delivery>> {
  const { id, job, createdAt } = entry;
  if (job.action === 'create') throw new TypeError('A new post is not a change');
  if (job.action === 'update') return applyUpdate(entry, job.post, job.editing, site);

  const { url, hadStarted, destination } = await read(async (tx) => {
    const here = await currentUrl(tx, account.id, job.url, createdAt);
    const record = await findPublished(tx, account.id, here);
    return { url: here, hadStarted: await tx.get(started, id), destination: record?.post.destination };
  });
  const result = await submitChange(
    id,
    site,
    actionPayload(job.action, url, preferredEncoding(account.settings)),
  );
  // The Location of these answers is of no use: Indiekit's is the word "undefined".
  if (result.kind === 'ok') return ok({ url });
  if (result.kind !== 'refused' && result.cause !== 'server-error') return result;

  // Servers refuse to do it twice, some with a 500, so an error may mean that it is done.
  const source = await fetchSource(site, url, { destination });
  if (source.kind === 'ok') {
    const isDone = job.action === 'delete' ? isDeleted(source.value) : hadStarted && !isDeleted(source.value);
    return isDone ? ok({ url }) : result;
  }
  const isGone = job.action === 'delete' && hadStarted && isNotFound(result) && isNotFound(source);
  return isGone ? ok({ url, warning: problem('posts_presumed_deleted') }) : result;
}

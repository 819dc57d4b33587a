import { editorLink } from '@/lib/background/posts/own-editor';
import { isUnsupported } from '@/lib/micropub/client';
import { fetchSource } from '@/lib/micropub/fetch-source';
import { actionPayload } from '@/lib/micropub/payload';
import { type Failure, ok, type Result, type Site } from '@/lib/micropub/result';
import type { Mf2 } from '@/lib/post/mf2';
import { isDeleted } from '@/lib/post/read-source';
import { currentUrl } from '@/lib/records/moves';
import { type Delivery, type Job, started } from '@/lib/records/outbox';
import { preferredEncoding } from '@/lib/records/outgoing';
import { findPublished } from '@/lib/records/published';
import { read } from '@/lib/storage/database';
import { fail, problem } from '@/lib/strings/problem';
import { type SendAttempt, submitChange } from './send-attempt';

const isNotFound = ({ kind, status = 0 }: Failure): boolean =>
  kind === 'refused' && [400, 404, 410].includes(status);

/** One attempt at a delete or undelete. Safe to repeat after an unknown outcome. */
export async function applyDeletion(
  { entry, account, habits }: SendAttempt,
  { action, url: askedUrl }: Extract<Job, { title: string }>,
  site: Site,
): Promise<Result<Delivery>> {
  const { id, createdAt } = entry;
  const { url, hadStarted, record } = await read(async (tx) => {
    const here = await currentUrl(tx, account.id, askedUrl, createdAt);
    return {
      url: here,
      hadStarted: await tx.get(started, id),
      record: await findPublished(tx, account.id, here),
    };
  });
  const destination = record?.post.destination || undefined;
  const readSource = (): Promise<Result<Mf2>> => fetchSource(site, url, { destination });
  const presumed = ok({ url, warning: problem('posts_presumed_deleted') });

  // Some servers destroy a post that is deleted a second time.
  if (action === 'delete' && (hadStarted || habits.purgesOnSecondDelete)) {
    const source = await readSource();
    if (source.kind === 'ok' && isDeleted(source.value)) return ok({ url });
    if (source.kind !== 'ok' && source.kind !== 'refused' && !isUnsupported(source)) return source;
    if (source.kind !== 'ok' && hadStarted && habits.purgesOnSecondDelete)
      return isNotFound(source) ? presumed : source;
  }

  const fields = {
    action,
    url: (action === 'undelete' && record?.onSite?.guid) || url,
    'mp-destination': destination,
  };
  const encoding = habits.deletesOnlyAt ? 'form' : preferredEncoding(account.settings);
  const result = await submitChange(id, site, actionPayload(fields, encoding));
  // The Location of these answers is of no use: Indiekit's is the word "undefined".
  if (result.kind === 'ok') return ok({ url, onSite: result.value.onSite });
  if (result.kind !== 'refused' && result.cause !== 'server-error') return result;

  // Servers refuse to do it twice, some with a 500, so an error may mean that it is done.
  const source = await readSource();
  if (source.kind === 'ok') {
    const isDone = action === 'delete' ? isDeleted(source.value) : hadStarted && !isDeleted(source.value);
    if (isDone) return ok({ url });
  } else if (action === 'delete' && hadStarted && isNotFound(result) && isNotFound(source)) return presumed;
  if (action === 'undelete' && habits.editorUrl && isNotFound(result))
    fail('cannot_find_deleted', await editorLink(account, habits, url, true));
  return result;
}

import { withToken } from '@/lib/background/accounts/authorized';
import { explainFailure } from '@/lib/micropub/explain';
import { fetchSource } from '@/lib/micropub/fetch-source';
import type { Failure } from '@/lib/micropub/result';
import { addressKey } from '@/lib/post/address';
import { isDeleted } from '@/lib/post/read-source';
import { toMf2 } from '@/lib/post/to-mf2';
import { changesOf } from '@/lib/post/update-changes';
import { applyOperation, planUpdate } from '@/lib/post/update-plan';
import { type Draft, drafts } from '@/lib/records/draft';
import { outbox, type OutboxEntry } from '@/lib/records/outbox';
import { findPublished, type Loaded, type PostAddress } from '@/lib/records/published';
import { read, type Transaction } from '@/lib/storage/database';
import { fail, ProblemError } from '@/lib/strings/problem';

/** Says why a question to the site went unanswered. */
export function failToRead(failure: Failure): never {
  if (failure.kind !== 'refused') throw new ProblemError(explainFailure(failure));
  return fail('posts_read_refused', ...explainFailure(failure).args);
}

/** The jobs in the outbox for one post, oldest first. */
export async function jobsFor(tx: Transaction, { accountId, url }: PostAddress): Promise<OutboxEntry[]> {
  return (await tx.all(outbox))
    .filter((entry) => entry.accountId === accountId)
    .filter(({ job }) => job.action !== 'create' && addressKey(job.url) === addressKey(url))
    .sort((a, b) => a.createdAt - b.createdAt);
}

export async function editsOf(tx: Transaction, { accountId, url }: PostAddress): Promise<Draft[]> {
  return (await tx.all(drafts))
    .filter((draft) => draft.accountId === accountId && !draft.removedAt)
    .filter(({ editing }) => editing && addressKey(editing.url) === addressKey(url));
}

/** An edit goes out after those before it, so it starts from their result. */
function afterWaitingEdits(loaded: Loaded, waiting: OutboxEntry[]): Loaded {
  return waiting.reduce((sofar, { job, uploads, state }): Loaded => {
    if (job.action !== 'update' || state.kind === 'refused' || state.kind === 'held') return sofar;
    const edit = job.editing;
    const operations = planUpdate(sofar.source, changesOf(edit, job.post, uploads));
    return {
      source: operations.reduce(applyOperation, sofar.source),
      assumed: sofar.assumed ?? 'outbox',
      known: { post: job.post, contentFormat: edit.contentFormat },
    };
  }, loaded);
}

/** The post from the site, or from Pinion's record when the site does not give it. */
export async function loadPost(address: PostAddress): Promise<Loaded> {
  const { accountId, url } = address;
  const [known, waiting] = await read((tx) =>
    Promise.all([findPublished(tx, accountId, url), jobsFor(tx, address)]),
  );
  const destination = address.destination ?? known?.post.destination;
  const result = await withToken(accountId, (site) => fetchSource(site, url, { destination }), {
    isProbe: true,
  });
  if (result.kind === 'ok' ? isDeleted(result.value) : known?.deletedAt) fail('posts_is_deleted');
  if (result.kind === 'ok') return afterWaitingEdits({ source: result.value, known }, waiting);
  if (!known) failToRead(result);
  const source = toMf2(known.post, { contentFormat: 'text' });
  return afterWaitingEdits({ source, known, assumed: 'record' }, waiting);
}

import { withToken } from '@/lib/background/accounts/authorized';
import { explainFailure } from '@/lib/records/explain-failure';
import { fetchSource } from '@/lib/micropub/fetch-source';
import type { Failure } from '@/lib/micropub/result';
import { addressKey } from '@/lib/post/address';
import { isDeleted } from '@/lib/post/read-source';
import { toMf2 } from '@/lib/post/to-mf2';
import { changesOf } from '@/lib/post/update-changes';
import { applyOperation, planUpdate } from '@/lib/post/update-plan';
import { accounts } from '@/lib/records/account';
import { type Draft, drafts } from '@/lib/records/draft';
import { readHabits } from '@/lib/records/habits';
import { outbox, type OutboxEntry } from '@/lib/records/outbox';
import { findPublished, type Loaded, type PostAddress } from '@/lib/records/published';
import { read, type Transaction } from '@/lib/storage/database';
import { fail, problem, ProblemError } from '@/lib/strings/problem';
import { editorRisk } from './own-editor';

/** Says why a question to the site went unanswered. */
export function failToRead(failure: Failure): never {
  throw new ProblemError(
    explainFailure(failure, failure.kind === 'refused' ? 'posts_read_refused' : undefined),
  );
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
      ...sofar,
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
  const account = (await accounts.get(accountId)) ?? fail('connect_no_account');
  const source = result.kind === 'ok' ? result.value : undefined;
  const habits = await read((tx) => readHabits(tx, accountId, source));
  const risk = habits.lacks?.includes('update')
    ? problem('cannot_update', url)
    : source && (await editorRisk(account, habits, url, source));
  if (result.kind === 'ok') return afterWaitingEdits({ source: result.value, known, risk }, waiting);
  if (!known && risk) throw new ProblemError(risk);
  if (!known) failToRead(result);
  return afterWaitingEdits(
    { source: toMf2(known.post, { contentFormat: 'text' }), known, assumed: 'record', risk },
    waiting,
  );
}

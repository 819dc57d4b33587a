import { trackTransfer } from '@/lib/background/media/track-transfer';
import { isDown, ping, submit } from '@/lib/micropub/client';
import { createPayload, type Encoding } from '@/lib/micropub/payload';
import { type Acceptance, type Failure, ok, type Result, type Site } from '@/lib/micropub/result';
import { listPosts, type PostList } from '@/lib/micropub/source';
import { localIso } from '@/lib/post/dates';
import type { Mf2 } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import { applyChange } from './apply-change';
import type { SendAttempt } from './send-attempt';
import { outgoingMf2, preferredEncoding } from '@/lib/records/outgoing';
import type { Delivery } from '@/lib/records/outbox';
import { hasSimilarPost } from './similar-post';
import { keyOf, listLimit, recognize, type Lookup } from './recognize';
import { uploadAttachments } from './uploads';

/** A post sent later than this carries its writing time as `published`. */
const promptlyMs = 20_000;
const quickListMs = 5000;

function recentPosts(
  { capabilities }: SendAttempt,
  post: Post,
  site: Site,
  timeoutMs?: number,
): Promise<Result<PostList>> {
  if (capabilities.queries?.includes('source') === false)
    return Promise.resolve({ kind: 'refused', cause: 'local' });
  return listPosts(site, { limit: listLimit, destination: post.destination, timeoutMs });
}

/**
 * A failed `fetch` does not say whether it left the machine, so a harmless request goes first. If that fails
 * the post was certainly not sent. Where the site lists posts, the same request notes what is there already.
 */
async function preflight(
  attempt: SendAttempt,
  post: Post,
  site: Site,
): Promise<Result<PostList | undefined>> {
  const list = await recentPosts(attempt, post, site, quickListMs);
  if (list.kind === 'ok') return list;
  if (list.status && !isDown(list)) return ok(undefined);
  const answer = await ping(site.endpoint);
  if (answer.kind === 'ok' || !isDown(answer)) return ok(undefined);
  return answer.kind === 'not-delivered'
    ? answer
    : { kind: 'not-delivered', cause: 'busy', status: answer.status };
}

function asSent(
  { entry, account, settings }: SendAttempt,
  post: Post,
  encoding: Encoding,
  fileIds: string[] = [],
): Mf2 {
  const uploads = { ...entry.uploads, ...Object.fromEntries(fileIds.map((id) => [id, id])) };
  const published = post.published || (entry.isLate ? localIso(entry.createdAt) : '');
  return outgoingMf2({ ...post, published }, account.settings, encoding, {
    sendContext: settings.sendContext,
    uploads,
  });
}

async function searchList(attempt: SendAttempt, post: Post, list: PostList): Promise<Lookup> {
  const { entry, account } = attempt;
  const lookup = recognize(asSent(attempt, post, 'form'), list, entry.baseline, entry.createdAt);
  // With the draft scope a site may turn any post into a draft, and lists may leave drafts out.
  const isDoubtful =
    lookup.kind === 'found' ? await hasSimilarPost(entry) : account.scopes?.includes('draft');
  return isDoubtful ? { kind: 'cannot-tell' } : lookup;
}

/**
 * An earlier attempt may have arrived after all: late, or because the answer that Pinion saw was to the
 * browser's own second try. This is the last chance to notice, before the new list becomes the baseline.
 */
async function earlierArrival(
  attempt: SendAttempt,
  post: Post,
  list: PostList,
): Promise<Delivery | undefined> {
  const lookup = attempt.entry.baseline && (await searchList(attempt, post, list));
  return lookup?.kind === 'found' ? { url: lookup.url, twin: lookup.duplicate } : undefined;
}

/** Servers that only read forms see an empty request and say 400. One that describes itself reads JSON. */
function mayWantForm({ capabilities }: SendAttempt, failure: Failure): boolean {
  if (failure.kind !== 'refused') return false;
  return (
    failure.cause === 'encoding' ||
    (failure.status === 400 && !capabilities.postTypes && !capabilities.queries)
  );
}

async function create(attempt: SendAttempt, post: Post, site: Site): Promise<Result<Delivery>> {
  const files = await uploadAttachments(attempt, post, site);
  if (files.kind !== 'ok') return files;
  const list = await preflight(attempt, post, site);
  if (list.kind !== 'ok') return list;
  const earlier = list.value && (await earlierArrival(attempt, post, list.value));
  if (earlier) return ok(earlier);

  const { failure, createdAt } = attempt.entry;
  // micropub-express refuses a post that is nothing but files, so such a one always carries its date.
  const isBare = files.value.size > 0 && !post.content.trim();
  const isLate = isBare || failure !== undefined || Date.now() - createdAt > promptlyMs;
  await attempt.save({ state: { kind: 'sending' }, baseline: list.value?.items.map(keyOf), isLate });
  const send = (encoding: Encoding): Promise<Result<Acceptance>> =>
    trackTransfer(attempt.entry.id, [...files.value.values()], (onProgress) =>
      submit(
        site,
        createPayload(asSent(attempt, post, encoding, [...files.value.keys()]), encoding, files.value),
        attempt.signal,
        onProgress,
      ),
    );

  const encoding = files.value.size > 0 ? 'form' : preferredEncoding(attempt.account.settings);
  const result = await send(encoding);
  if (result.kind === 'ok' || encoding === 'form' || !mayWantForm(attempt, result)) return result;
  const retried = await send('form');
  // Refused both ways: the encoding was not the trouble, and the first answer says what was.
  return retried.kind === 'refused' && result.cause !== 'encoding' ? result : retried;
}

/** Sends the entry's job once. */
export async function deliver(attempt: SendAttempt, site: Site): Promise<Result<Delivery>> {
  const { job } = attempt.entry;
  if (job.action === 'create') return create(attempt, job.post, site);
  const uploaded = job.action === 'update' ? await uploadAttachments(attempt, job.post, site) : ok(undefined);
  if (uploaded.kind !== 'ok') return uploaded;
  await attempt.save({ state: { kind: 'sending' } });
  return applyChange(attempt.entry, attempt.account, site);
}

/** Looks for the post in the site's list. A failure means that it is worth asking again later. */
export async function lookUp(attempt: SendAttempt, post: Post, site: Site): Promise<Result<Lookup>> {
  const list = await recentPosts(attempt, post, site);
  if (list.kind === 'ok') return ok(await searchList(attempt, post, list.value));
  const hasListed = attempt.entry.baseline !== undefined;
  return hasListed && (isDown(list) || list.kind === 'signed-out') ? list : ok({ kind: 'cannot-tell' });
}

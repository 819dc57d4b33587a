import { trackTransfer } from '@/lib/background/media/track-transfer';
import { isDown, ping, submit } from '@/lib/micropub/client';
import type { Encoding } from '@/lib/micropub/payload';
import { endpointOf } from '@/lib/micropub/redirects';
import { type Acceptance, type Failure, ok, type Result, type Site } from '@/lib/micropub/result';
import { listPosts, type PostList } from '@/lib/micropub/source';
import { localIso } from '@/lib/post/dates';
import type { Mf2 } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import { toMf2 } from '@/lib/post/to-mf2';
import { createEncoding, outgoingPayload } from '@/lib/records/outgoing';
import { listedRow, mergeRows } from '@/lib/records/post-list';
import { published } from '@/lib/records/published';
import { freeSlug } from '@/lib/servers/slug';
import { applyDeletion } from './apply-deletion';
import { applyUpdate } from './apply-update';
import type { SendAttempt } from './send-attempt';
import { type Delivery, type OutboxEntry, sendTime } from '@/lib/records/outbox';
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
  const answer = await ping(endpointOf(site));
  if (answer.kind === 'ok' || !isDown(answer)) return ok(undefined);
  return answer.kind === 'not-delivered'
    ? answer
    : { kind: 'not-delivered', cause: 'busy', status: answer.status };
}

/** The post with the date that the last attempt gave it. */
function dated(post: Post, { isLate, createdAt }: OutboxEntry): Post {
  return { ...post, published: post.published || (isLate ? localIso(createdAt) : '') };
}

function asText({ entry, settings }: SendAttempt, post: Post): Mf2 {
  const { uploads } = entry;
  return toMf2(dated(post, entry), { contentFormat: 'text', sendContext: settings.sendContext, uploads });
}

/** A slug under which the post takes no other's place. */
async function safeSlug(attempt: SendAttempt, post: Post, list?: PostList): Promise<string> {
  const { entry, habits } = attempt;
  if (habits.onSameSlug !== 'overwrites') return post.slug;
  const records = (await published.all()).filter(({ accountId }) => accountId === entry.accountId);
  const listed = list?.items.map((item) => listedRow(item, entry.accountId));
  const neighbours = mergeRows(listed ?? [], records).map(({ url = '', post: { title }, time }) => ({
    url,
    title,
    time,
  }));
  const knownSince = !listed ? Infinity : listed.length < listLimit ? 0 : listed.at(-1)!.time;
  return freeSlug(
    asText(attempt, post),
    neighbours,
    knownSince,
    entry.createdAt.toString(36).slice(-5),
    Date.now(),
  );
}

async function searchList(attempt: SendAttempt, post: Post, list: PostList): Promise<Lookup> {
  const { entry, account } = attempt;
  const lookup = recognize(asText(attempt, post), list, entry.baseline, sendTime(entry));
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
  if (failure.kind !== 'refused' || failure.cause === 'too-large') return false;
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
  const slug = await safeSlug({ ...attempt, entry: { ...attempt.entry, isLate } }, post, list.value);
  await attempt.save({ state: { kind: 'sending' }, baseline: list.value?.items.map(keyOf), isLate });

  const { entry, account, habits } = attempt;
  const outgoing = {
    settings: account.settings,
    habits,
    sendContext: attempt.settings.sendContext,
    // A file in the request stands where its id does.
    uploads: { ...entry.uploads, ...Object.fromEntries([...files.value.keys()].map((id) => [id, id])) },
    files: files.value,
  };
  const send = (encoding: Encoding): Promise<Result<Acceptance>> =>
    trackTransfer(entry.id, [...files.value.values()], (onProgress) =>
      submit(
        site,
        outgoingPayload({ ...dated(post, entry), slug }, { ...outgoing, encoding }),
        attempt.signal,
        onProgress,
      ),
    );
  const encoding = createEncoding(post, account.settings, habits, files.value.size > 0);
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
  return job.action === 'update'
    ? applyUpdate(attempt, job.post, job.editing, site)
    : applyDeletion(attempt, job, site);
}

/** Looks for the post in the site's list. A failure means that it is worth asking again later. */
export async function lookUp(attempt: SendAttempt, post: Post, site: Site): Promise<Result<Lookup>> {
  const list = await recentPosts(attempt, post, site);
  if (list.kind === 'ok') return ok(await searchList(attempt, post, list.value));
  const hasListed = attempt.entry.baseline !== undefined;
  return hasListed && (isDown(list) || list.kind === 'signed-out') ? list : ok({ kind: 'cannot-tell' });
}

/** The post's addresses, if the site's list has it twice. */
export async function findDuplicate(
  attempt: SendAttempt,
  post: Post,
  site: Site,
): Promise<Result<(string | undefined)[]>> {
  const { entry } = attempt;
  const list = await recentPosts(attempt, post, site);
  if (list.kind !== 'ok') return list;
  const lookup = recognize(asText(attempt, post), list.value, entry.baseline, sendTime(entry));
  // This follows every post, so the whole outbox is read only when there is something to rule out.
  return ok(
    lookup.kind === 'found' && lookup.duplicate && !(await hasSimilarPost(entry))
      ? [lookup.url, lookup.duplicate.url]
      : [],
  );
}

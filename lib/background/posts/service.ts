import { withToken } from '@/lib/background/accounts/authorized';
import { openDraft } from '@/lib/background/drafts/store';
import { afterRetry } from '@/lib/background/outbox/machine';
import { editEntry, enqueue } from '@/lib/background/outbox/service';
import { query, type QueryParams } from '@/lib/micropub/client';
import { ok, type Result, type Site } from '@/lib/micropub/result';
import { type ListOptions, listPosts, type PostList } from '@/lib/micropub/source';
import { fromMf2 } from '@/lib/post/from-mf2';
import type { Post } from '@/lib/post/post';
import { type Draft, drafts, type Editing } from '@/lib/records/draft';
import { outbox, started } from '@/lib/records/outbox';
import { listedRow, titleOf } from '@/lib/records/post-list';
import {
  findPublished,
  indexResponse,
  type Loaded,
  type PostAddress,
  putPublished,
  removePublished,
} from '@/lib/records/published';
import { read, write } from '@/lib/storage/database';
import { editsOf, failToRead, jobsFor, loadPost } from './load';

export async function ask<T>(accountId: string, question: (site: Site) => Promise<Result<T>>): Promise<T> {
  const result = await withToken(accountId, question, { isProbe: true });
  return result.kind === 'ok' ? result.value : failToRead(result);
}

/** The site's answer, for showing. Some repeat the request, with its token. */
export function inspect(accountId: string, params: QueryParams): Promise<unknown> {
  return ask(accountId, async (site) => {
    const result = await query(site, params);
    return result.kind === 'ok'
      ? ok(JSON.parse(JSON.stringify(result.value).replaceAll(site.token, '…')))
      : result;
  });
}

export async function listPage(accountId: string, options: ListOptions): Promise<PostList | null> {
  const result = await withToken(accountId, (site) => listPosts(site, options), { isProbe: true });
  if (result.kind === 'refused' || (result.kind !== 'ok' && result.status === 501)) return null;
  if (result.kind !== 'ok') failToRead(result);
  // So that "already bookmarked" also knows of posts made with other clients.
  await write(async (tx) => {
    for (const item of result.value.items) {
      const { key: id, url, post, time: publishedAt, isDeleted } = listedRow(item, accountId);
      if (!url || !post.url || (await findPublished(tx, accountId, url))) continue;
      indexResponse(tx, { id, url, post, publishedAt, deletedAt: isDeleted ? Date.now() : undefined });
    }
  });
  return result.value;
}

const isTouched = ({ post, editing, pendingTag }: Draft): boolean =>
  !!pendingTag || JSON.stringify(post) !== JSON.stringify(editing?.original);

export async function resumeOrLoad({
  isFresh,
  ...address
}: PostAddress & { isFresh?: boolean }): Promise<{ draftId: string } | Loaded> {
  if (isFresh) return loadPost(address);
  // A second edit would wait behind a refused one for ever, so the refused one is reopened.
  const last = (await read((tx) => jobsFor(tx, address))).at(-1);
  if (last?.job.action === 'update' && last.state.kind === 'refused') await editEntry(last.id);
  const unfinished = (await read((tx) => editsOf(tx, address))).find(isTouched);
  return unfinished ? { draftId: await openDraft(unfinished) } : loadPost(address);
}

export async function publishDraft(address: PostAddress): Promise<string> {
  const { accountId, url } = address;
  const { source, assumed, known } = await loadPost(address);
  const shown = known?.post ?? fromMf2(source, { base: url });
  const original = { ...shown, status: 'draft', destination: address.destination ?? shown.destination };
  const editing: Editing = {
    url,
    source,
    original,
    assumed,
    contentFormat: known?.contentFormat,
    loadedAt: Date.now(),
  };
  return enqueue(accountId, { action: 'update', url, post: { ...original, status: 'published' }, editing });
}

export async function deletePost(input: PostAddress & { post: Post; time: number }): Promise<string> {
  const { accountId, url, post, time, destination = post.destination } = input;
  // Sites drop a deleted post from their list, and it could not be undeleted without a record.
  await write(async (tx) => {
    if (await findPublished(tx, accountId, url)) return;
    await putPublished(tx, {
      id: crypto.randomUUID(),
      accountId,
      url,
      post: { ...post, destination },
      publishedAt: time,
    });
  });
  return enqueue(accountId, { action: 'delete', url, title: titleOf(post) || url });
}

export async function undeletePost(input: PostAddress & { title: string }): Promise<string | undefined> {
  const isWithdrawn = await write(async (tx) => {
    const last = (await jobsFor(tx, input)).at(-1);
    if (last?.job.action !== 'delete' || last.state.kind === 'sending' || (await tx.get(started, last.id)))
      return false;
    tx.delete(outbox, last.id);
    return true;
  });
  return isWithdrawn
    ? undefined
    : enqueue(input.accountId, { action: 'undelete', url: input.url, title: input.title });
}

export function overwrite(id: string): Promise<void> {
  return write(async (tx) => {
    const entry = await tx.get(outbox, id);
    if (entry?.job.action !== 'update' || entry.state.kind !== 'refused') return;
    const job = { ...entry.job, editing: { ...entry.job.editing, overwrite: true } };
    tx.set(outbox, id, afterRetry({ ...entry, job }, Date.now()));
  });
}

export function forget(address: PostAddress): Promise<void> {
  return write(async (tx) => {
    const record = await findPublished(tx, address.accountId, address.url);
    if (record) await removePublished(tx, record.id);
    for (const { id, job, state } of await jobsFor(tx, address)) {
      if (job.action !== 'update' && state.kind === 'refused') tx.delete(outbox, id);
    }
  });
}

/** Drops the marks of jobs that were thrown away half done. */
export function tidyMarks(): Promise<void> {
  return write(async (tx) => {
    for (const id of await tx.ids(started)) {
      if (!(await tx.get(outbox, id)) && !(await tx.get(drafts, id))) tx.delete(started, id);
    }
  });
}

import { hidingOf } from '@/lib/background/page-checks/plan';
import { editorRisk } from '@/lib/background/posts/own-editor';
import { fetchSource, findMoved } from '@/lib/micropub/fetch-source';
import { jsonPayload } from '@/lib/micropub/payload';
import { type Failure, ok, type Result, type Site, type SiteRecord } from '@/lib/micropub/result';
import { addressKey } from '@/lib/post/address';
import { type Mf2, textOf } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import { isDeleted } from '@/lib/post/read-source';
import { type Change, changesOf } from '@/lib/post/update-changes';
import { changedElsewhere, ignoredChanges } from '@/lib/post/update-check';
import { applyOperation, planUpdate } from '@/lib/post/update-plan';
import type { Editing } from '@/lib/records/draft';
import { currentUrl, recordMove } from '@/lib/records/moves';
import { type Delivery, type OutboxEntry, started } from '@/lib/records/outbox';
import { adaptUpdate } from '@/lib/servers/adapt';
import { read, write } from '@/lib/storage/database';
import { fail, problem, ProblemError } from '@/lib/strings/problem';
import { propertyNames } from '@/lib/strings/property-names';
import { type SendAttempt, submitChange } from './send-attempt';

/** One attempt. `url` follows the post as it moves. */
interface Run {
  entry: OutboxEntry;
  edit: Editing;
  site: Site;
  changes: Change[];
  destination?: string;
  hadStarted: boolean;
  url: string;
}

async function follow(run: Run, to: string | undefined): Promise<void> {
  if (!to || addressKey(to) === addressKey(run.url)) return;
  await write((tx) => recordMove(tx, run.entry.accountId, run.url, to));
  run.url = to;
}

async function readCurrent(run: Run): Promise<Result<Mf2>> {
  const current = await fetchSource(run.site, run.url, run);
  if (current.kind !== 'refused' || !run.hadStarted) return current;
  const moved = await findMoved(run.site, run.edit.source, run.destination);
  if (!moved) return current;
  await follow(run, moved);
  return fetchSource(run.site, run.url, run);
}

/** Throws, or returns the failure to wait on, unless the update may go ahead. */
function obstacle({ edit, changes, hadStarted }: Run, current: Result<Mf2>): Failure | undefined {
  if (current.kind === 'ok') {
    if (isDeleted(current.value)) fail('posts_is_deleted');
    const changed = changedElsewhere(edit, current.value, changes, hadStarted || !!edit.assumed);
    return changed.length > 0 && !edit.overwrite ? fail('posts_conflict', propertyNames(changed)) : undefined;
  }
  if (current.kind === 'not-delivered') return current;
  // A site that never gave this post's source cannot be asked, only told.
  if (edit.assumed === 'record' || edit.overwrite) return undefined;
  if (current.kind === 'signed-out') return current;
  if (current.kind === 'refused') fail('posts_conflict_gone');
  return { ...current, kind: 'not-delivered', cause: 'busy' };
}

async function readBack(run: Run, before: Mf2, post: Post, onSite?: SiteRecord): Promise<Delivery> {
  const after = await fetchSource(run.site, run.url, run);
  if (after.kind !== 'ok') return { onSite, warning: problem('posts_unverified') };
  // A site's own record outranks its source, which may only echo the request.
  const isUnmoved = onSite && onSite.isPublic === !!hidingOf(post);
  const unmoved = run.changes.flatMap(({ property }) =>
    isUnmoved && /^(post-status|visibility)$/.test(property) ? property : [],
  );
  const ignored = [...new Set([...ignoredChanges(run.changes, before, after.value, run.url), ...unmoved])];
  return {
    onSite: onSite && { ...onSite, updated: textOf(after.value.properties.updated?.[0]) },
    ...(ignored.length > 0 && { ignored, warning: problem('posts_ignored', propertyNames(ignored)) }),
  };
}

/** Reads the post, sends whatever part of the edit it lacks, and reads it again. */
export async function applyUpdate(
  { entry, account }: SendAttempt,
  post: Post,
  edit: Editing,
  site: Site,
): Promise<Result<Delivery>> {
  const run: Run = {
    entry,
    edit,
    site,
    changes: changesOf(edit, post, entry.uploads),
    destination: edit.original.destination || undefined,
    hadStarted: !!(await started.get(entry.id)),
    url: await read((tx) => currentUrl(tx, entry.accountId, edit.url, edit.loadedAt ?? entry.createdAt)),
  };
  if (run.changes.length === 0) return ok({ url: run.url, warning: problem('posts_unchanged') });

  const current = await readCurrent(run);
  const failure = obstacle(run, current);
  if (failure) return failure;

  const before = current.kind === 'ok' ? current.value : edit.source;
  const habits = site.habits?.(before) ?? {};
  // A post that cannot be read could be any kind.
  const risk = await editorRisk(account, habits, run.url, current.kind === 'ok' ? before : undefined);
  const isOwnDoing = run.hadStarted && risk?.key.startsWith('ask_');
  if (risk && !isOwnDoing && !entry.confirmed?.includes(risk.key)) throw new ProblemError(risk);

  let [expected, onSite]: [Mf2, SiteRecord?] = [before];
  for (const operation of planUpdate(before, run.changes, habits.updates)) {
    const body = adaptUpdate(operation, expected, run.url, habits);
    const payload = jsonPayload({
      action: 'update',
      url: run.url,
      'mp-destination': run.destination,
      ...body,
    });
    const result = await submitChange(entry.id, site, payload);
    expected = applyOperation(expected, operation);
    if (result.kind === 'ok') {
      await follow(run, result.value.url);
      onSite = result.value.onSite;
    } else if (result.kind !== 'refused' || !(await hasReached(run, expected))) return result;
  }
  return ok({ url: run.url, ...(await readBack(run, before, post, onSite)) });
}

/** A browser resends a request whose connection drops, and some servers refuse the copy as "nothing to update". */
async function hasReached(run: Run, expected: Mf2): Promise<boolean> {
  const now = await fetchSource(run.site, run.url, run);
  const left = (source: Mf2): string => JSON.stringify(planUpdate(source, run.changes));
  return now.kind === 'ok' && left(now.value) === left(expected);
}

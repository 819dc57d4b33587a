import { openDraft } from '@/lib/background/drafts/store';
import { prefill, retarget } from '@/lib/capture/prefill';
import { type Clues, pickInTab, readingFromClues, readTab } from '@/lib/extension/read-tab';
import { type Attachment, blankPost } from '@/lib/post/post';
import type { PostType } from '@/lib/post/types';
import { type Account, accounts, defaultAccount } from '@/lib/records/account';
import { type Draft, drafts, newDraft, resume } from '@/lib/records/draft';
import { captures, type Reading } from '@/lib/records/reading';
import { readSettings } from '@/lib/records/settings';
import { write } from '@/lib/storage/database';
import { reactAtOnce } from './react-at-once';
import { showComposer } from './show-composer';

export interface Request extends Clues {
  windowId?: number;
}

/** How long the composer waits for a busy page. */
const patienceMs = 700;

function inTime(reading: Promise<Reading>, ms = patienceMs): Promise<Reading | undefined> {
  return Promise.race([reading, new Promise<undefined>((resolve) => setTimeout(resolve, ms))]);
}

async function postingAccount(): Promise<Account | undefined> {
  return defaultAccount(await accounts.all(), (await readSettings()).defaultAccountId);
}

async function store(fields: Pick<Draft, 'post' | 'prefilled'>, { tabUrl, tabId }: Request): Promise<string> {
  const { post, prefilled } = fields;
  const page = tabUrl ? { url: tabUrl, tabId } : undefined;
  return openDraft(newDraft((await postingAccount())?.id ?? '', post, { prefilled, page }));
}

/** Turns a page, link or selection into a post of `type`. */
export async function capture(type: PostType, request: Request): Promise<void> {
  const { tabId, windowId } = request;
  const pending = readTab(request);
  const [account, { instantReactions }] = await Promise.all([postingAccount(), readSettings()]);
  const isReaction = type === 'like' || type === 'repost';
  const isInstant = isReaction && instantReactions && account?.status === 'connected';
  // Nobody is waiting to type a like, and it must not go to the wrong address.
  const read = await inTime(pending, isReaction ? 5000 : patienceMs);
  const reading =
    read?.isAmbiguous && tabId !== undefined ? await pickInTab(tabId) : (read ?? readingFromClues(request));
  if (!reading) return;

  const filled = prefill({ post: blankPost({ type }) }, reading);
  if (
    isInstant &&
    read &&
    reading.url &&
    tabId !== undefined &&
    (await reactAtOnce(account.id, filled.post, tabId))
  )
    return;
  const draftId = await store(filled, request);
  await captures.set('last', { draftId, reading });
  await showComposer(draftId, windowId);
  if (!read) await captures.set('last', { draftId, reading: await pending, supersedes: reading.url });
}

export async function captureImage(attachment: Promise<Attachment>, request: Request): Promise<void> {
  const [image, reading] = await Promise.all([attachment, inTime(readTab(request), 3000)]);
  const attachments = [{ ...image, alt: image.alt || (reading?.imageAlt ?? '') }];
  await showComposer(
    await store({ post: blankPost({ type: 'photo', attachments }) }, request),
    request.windowId,
  );
}

export async function pickForDraft(tabId: number, draftId: string): Promise<void> {
  const reading = await pickInTab(tabId);
  if (!reading) return;
  await write(async (tx) => {
    const draft = await tx.get(drafts, draftId);
    if (!draft) return;
    // A new stamp, so that a composer still holding the old draft does not save over this one.
    tx.set(drafts, draftId, { ...draft, ...retarget(draft, reading), stamp: `capture:${Date.now()}` });
    tx.set(resume, '', draftId);
    tx.set(captures, 'last', { draftId, reading });
  });
  await showComposer(draftId);
}

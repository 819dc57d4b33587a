import { browser } from 'wxt/browser';
import { draftUnderWay, openDraft } from '@/lib/background/drafts/store';
import { prefill, retarget } from '@/lib/capture/prefill';
import { type Clues, pickInTab, readingFromClues, readTab } from '@/lib/extension/read-tab';
import { type Attachment, blankPost } from '@/lib/post/post';
import type { PostType } from '@/lib/post/types';
import { type Account, accounts, defaultAccount } from '@/lib/records/account';
import { type Draft, drafts, newDraft, pageKey, resume } from '@/lib/records/draft';
import { captures, type Reading } from '@/lib/records/reading';
import { readSettings } from '@/lib/records/settings';
import { write } from '@/lib/storage/database';
import { holdPrivately } from './private-capture';
import { reactAtOnce } from './react-at-once';
import { showComposer } from './show-composer';

export interface Request extends Clues {
  windowId?: number;
  /** The tab is in a private window. */
  isPrivate?: boolean;
}

/** How long the composer waits for a busy page. */
const patienceMs = 700;

function inTime(reading: Promise<Reading>, ms = patienceMs): Promise<Reading | undefined> {
  return Promise.race([reading, new Promise<undefined>((resolve) => setTimeout(resolve, ms))]);
}

async function postingAccount(): Promise<Account | undefined> {
  return defaultAccount(await accounts.all(), (await readSettings()).defaultAccountId);
}

async function draftFor(
  { post, prefilled }: Pick<Draft, 'post' | 'prefilled'>,
  request: Request,
): Promise<Draft> {
  const { tabUrl, tabId, isPrivate } = request;
  const origin = isPrivate
    ? { page: { tabId }, keepCopy: false }
    : { page: tabUrl ? { key: pageKey(tabUrl), tabId } : undefined };
  const account = await postingAccount();
  return newDraft(account?.id ?? '', { ...post, ...account?.settings.lastChoices }, { prefilled, ...origin });
}

async function openPrivately(wanted: Draft, reading: Reading, request: Request): Promise<void> {
  holdPrivately(draftUnderWay(await drafts.all(), wanted) ?? wanted, reading);
  await showComposer(undefined, request);
}

/** Turns a page, link or selection into a post of `type`. */
export async function capture(type: PostType, request: Request): Promise<void> {
  const { tabId, isPrivate } = request;
  const pending = readTab(request);
  const [account, { instantReactions }] = await Promise.all([postingAccount(), readSettings()]);
  const isReaction = type === 'like' || type === 'repost';
  const isInstant = isReaction && instantReactions && account?.status === 'connected';
  // Nobody is waiting to type a like, and it must not go to the wrong address. A private page gets no second chance.
  const read = await inTime(pending, isReaction || isPrivate ? 5000 : patienceMs);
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
  const wanted = await draftFor(filled, request);
  if (isPrivate) return openPrivately(wanted, reading, request);
  const draftId = await openDraft(wanted);
  await captures.set('last', { draftId, reading });
  await showComposer(draftId, request);
  if (!read) await captures.set('last', { draftId, reading: await pending, supersedes: reading.url });
}

export async function captureImage(attachment: Promise<Attachment>, request: Request): Promise<void> {
  const [image, reading] = await Promise.all([attachment, inTime(readTab(request), 3000)]);
  const attachments = [{ ...image, alt: image.alt || (reading?.imageAlt ?? '') }];
  const wanted = await draftFor({ post: blankPost({ type: 'photo', attachments }) }, request);
  await showComposer(await openDraft(wanted), request);
}

export async function pickForDraft(tabId: number, draftId: string): Promise<void> {
  const reading = await pickInTab(tabId);
  if (!reading) return;
  const { incognito } = await browser.tabs.get(tabId);
  await write(async (tx) => {
    const draft = await tx.get(drafts, draftId);
    if (!draft) return;
    // A new stamp, so that a composer still holding the old draft does not save over this one.
    tx.set(drafts, draftId, { ...draft, ...retarget(draft, reading), stamp: `capture:${Date.now()}` });
    tx.set(resume, '', draftId);
    if (incognito) tx.delete(captures, 'last');
    else tx.set(captures, 'last', { draftId, reading });
  });
  await showComposer(draftId);
}

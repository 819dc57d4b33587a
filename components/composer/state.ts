// The one composer on this page: its draft, and keeping that in step with storage.
import { batch, computed, signal } from '@preact/signals';
import { send } from '@/lib/extension/messages';
import { nextStep, type SavingEvent, startSaving } from '@/lib/foreground/composer/saving';
import type { Faults } from '@/lib/foreground/composer/validate';
import type { Capabilities } from '@/lib/micropub/capabilities';
import { blankPost, type Post } from '@/lib/post/post';
import type { Account } from '@/lib/records/account';
import { type Draft, drafts, hasOwnWriting, isBlank, newDraft, pageKey } from '@/lib/records/draft';
import { startingPost } from '@/lib/records/type-choices';
import { describeError, t } from '@/lib/strings/t';
import { sendSave } from './send-save';

/** Storing a text this long would hold up the frame that shows the key. */
const longText = 10_000;

export const surface = location.pathname.includes('sidepanel')
  ? 'panel'
  : new URLSearchParams(location.search).has('popout')
    ? 'popout'
    : 'popup';

export const allAccounts = signal<Account[]>([]);
export const siteCapabilities = signal<Capabilities>({});
/** The tab in front, when the browser lets us know it. */
export const page = signal<{
  url: string;
  title: string;
  tabId: number;
  windowId?: number;
  incognito?: boolean;
}>();
export const defaultAccountId = signal('');

/** The composer is in a private window, or was opened from one. */
export function isPrivate(): boolean {
  return page.value?.incognito || location.search.includes('private=');
}

const saving = signal(startSaving(crypto.randomUUID().slice(0, 8), newDraft('', blankPost())));
export const draft = computed(() => saving.value.draft);
export const phase = computed(() => saving.value.phase);
export const sentId = computed(() => saving.value.sentId);
export const post = computed(() => draft.value.post);
export const account = computed(() => allAccounts.value.find(({ id }) => id === draft.value.accountId));
/** Counts the drafts shown, so that the cursor is placed once for each. */
export const openings = signal(0);

export const faults = signal<Faults>({});
export const notice = signal<{ text: string; isBad: boolean }>();

let lastSave: Promise<void> = Promise.resolve();

export function warn(error: unknown): void {
  notice.value = { text: describeError(error), isBad: true };
}

/** The one way that the draft changes. */
export function dispatch(event: SavingEvent, paintsFirst = false): void {
  const { state, save } = nextStep(saving.value, event);
  const hadFailed = saving.value.isUnsaved && notice.value?.isBad;
  saving.value = state;
  if (!save) return;
  if (state.count === 1) void navigator.locks.request(state.writer, () => new Promise(() => {}));
  lastSave = sendSave(save, paintsFirst).then(
    (id) => {
      const shownId = draft.value.id;
      dispatch({ kind: 'answered', save, id });
      if (hadFailed) notice.value = undefined;
      if (draft.value.id !== shownId && !save.isPost)
        notice.value = { text: t('composer_forked'), isBad: false };
    },
    (error: unknown) => {
      dispatch({ kind: 'failed', save });
      warn(error);
    },
  );
}

/** Resolves when the background has answered the latest save. */
export function saved(): Promise<void> {
  return lastSave;
}

/** Whether closing the page now would lose something. */
export function hasUnsavedChanges(): boolean {
  return saving.value.isUnsaved;
}

/** What a draft notes of the page in front. Of a private one, no copy is kept unless the user asks. */
export function beginHere(): Partial<Draft> {
  const { url, tabId } = page.value ?? {};
  if (isPrivate()) return { page: { tabId }, keepCopy: draft.value.keepCopy ?? false };
  return url ? { page: { key: pageKey(url), tabId } } : {};
}

export function changeDraft(changed: Partial<Draft>, mustSave = false): void {
  const fields = {
    ...(!draft.value.page && beginHere()),
    ...(isPrivate() && { isPrivate: true }),
    ...changed,
  };
  // What was filled in from a private page is stored only once the user adds to it.
  const isSaved =
    mustSave || !isPrivate() || draft.value.stamp || hasOwnWriting({ ...draft.value, ...fields });
  batch(() => {
    faults.value = {};
    dispatch(
      { kind: isSaved ? 'changed' : 'adjusted', fields },
      !fields.post || fields.post.content.length > longText,
    );
  });
}

/** Stores the draft as it is, for the composer that takes over. */
export function saveNow(): Promise<void> {
  changeDraft({}, true);
  return lastSave;
}

export function change(fields: Partial<Post>): void {
  changeDraft({ post: { ...post.value, ...fields } });
}

/** Shows a draft as it is stored. */
export function adopt(stored: Draft): void {
  batch(() => {
    dispatch({ kind: 'opened', draft: stored });
    faults.value = {};
    notice.value = stored.mayBePublished ? { text: t('composer_maybe_published'), isBad: false } : undefined;
    openings.value++;
  });
}

/** Switches to another draft and makes it the one to come back to. */
export function show(next: Draft): void {
  adopt(next);
  changeDraft({ post: next.post });
}

export function blankDraft(accountId: string): Draft {
  const find = (wanted: string): Account | undefined => allAccounts.value.find(({ id }) => id === wanted);
  const { id = '', settings } = find(accountId) ?? find(defaultAccountId.value) ?? {};
  return newDraft(id, startingPost(siteCapabilities.value, settings));
}

export function startNew(): void {
  adopt(blankDraft(draft.value.accountId));
  send('draft.resume', { id: '', pageUrl: page.value?.url }).catch(warn);
}

/** Another composer or the settings page changed this draft. Follow, unless that would undo typing here. */
export async function followStored(): Promise<void> {
  const isIdle = (): boolean => !hasUnsavedChanges() && phase.value === 'writing';
  if (!isIdle()) return;
  const shown = draft.value;
  const stored = await drafts.get(shown.id);
  // A blank note is never stored, but may have a target ticked.
  if (!isIdle() || draft.value !== shown || (!stored && isBlank(shown))) return;
  if (!stored || stored.removedAt) adopt(blankDraft(shown.accountId));
  else if (stored.stamp !== shown.stamp) adopt(stored);
}

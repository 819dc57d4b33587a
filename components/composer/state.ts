// The one composer on this page: its draft, and keeping that in step with storage.
import { batch, computed, signal } from '@preact/signals';
import type { Account } from '@/lib/records/account';
import { type Draft, drafts, newDraft } from '@/lib/records/draft';
import type { Handover } from '@/lib/records/draft-save';
import { serverType } from '@/lib/foreground/composer/server-type';
import type { Faults } from '@/lib/foreground/composer/validate';
import { send } from '@/lib/extension/messages';
import type { Capabilities } from '@/lib/micropub/capabilities';
import { blankPost, type Post } from '@/lib/post/post';
import { type PostType, postTypes } from '@/lib/post/types';
import { describeError, t } from '@/lib/strings/t';
import { handOver } from './send-save';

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
export const page = signal<{ url: string; title: string; tabId: number; windowId?: number }>();

export const draft = signal<Draft>(newDraft('', blankPost()));
export const post = computed(() => draft.value.post);
export const account = computed(() => allAccounts.value.find(({ id }) => id === draft.value.accountId));
/** Counts the drafts shown, so that the cursor is placed once for each. */
export const openings = signal(0);

export const faults = signal<Faults>({});
export const notice = signal<{ text: string; isBad: boolean }>();
/** The id of the last post handed to the outbox, whose progress is on show. */
export const sentId = signal<string>();
/** `locked`: the text on screen is in the outbox. `refused`: it is too, but editing takes it back out. */
export const custody = signal<'ours' | 'locked' | 'refused'>('ours');

const writer = crypto.randomUUID().slice(0, 8);
let saves = 0;
let base = '';
let lastSave: Promise<void> = Promise.resolve();
let isUnsaved = false;

export function warn(error: unknown): void {
  notice.value = { text: describeError(error), isBad: true };
}

/** The current draft, marked as this composer's latest. */
export function stamped(): Handover {
  const { url, tabId } = page.value ?? {};
  if (saves === 0) void navigator.locks.request(writer, () => new Promise(() => {}));
  draft.value = {
    ...draft.value,
    page: draft.value.page ?? (url ? { url, tabId } : undefined),
    stamp: `${writer}:${++saves}`,
  };
  return { draft: draft.value, base };
}

function save(paintsFirst?: boolean): void {
  const hadFailed = isUnsaved && notice.value?.isBad;
  const handover = stamped();
  const ownId = draft.value.id;
  const count = saves;
  isUnsaved = true;
  lastSave = handOver(handover, paintsFirst).then((id) => {
    if (count === saves) isUnsaved = false;
    if (hadFailed) notice.value = undefined;
    if (id === ownId || draft.value.id !== ownId) return;
    draft.value = { ...draft.value, id };
    notice.value = { text: t('composer_forked'), isBad: false };
  }, warn);
}

/** Resolves when the background has answered the latest save. */
export function saved(): Promise<void> {
  return lastSave;
}

/** Whether closing the page now would lose something. */
export function hasUnsavedChanges(): boolean {
  return isUnsaved;
}

export function changeDraft(fields: Partial<Draft>): void {
  if (custody.value === 'locked') return;
  batch(() => {
    if (custody.value === 'refused') takeBack();
    draft.value = { ...draft.value, ...fields };
    faults.value = {};
    save(!fields.post || fields.post.content.length > longText);
  });
}

export function change(fields: Partial<Post>): void {
  changeDraft({ post: { ...post.value, ...fields } });
}

/** Messages arrive in order, so the save that follows finds the entry a draft again. */
function takeBack(): void {
  send('outbox.edit', { id: draft.value.id }).catch(warn);
  base = '';
  custody.value = 'ours';
  sentId.value = undefined;
}

/** Shows a draft as it is stored. */
export function adopt(stored: Draft): void {
  base = stored.stamp;
  isUnsaved = false;
  batch(() => {
    if (custody.value !== 'ours') sentId.value = undefined;
    draft.value = stored;
    custody.value = 'ours';
    faults.value = {};
    notice.value = stored.mayBePublished ? { text: t('composer_maybe_published'), isBad: false } : undefined;
    openings.value++;
  });
}

/** Switches to another draft and makes it the one to come back to. */
export function show(next: Draft): void {
  adopt(next);
  save();
}

export function blankDraft(accountId: string): Draft {
  const type =
    (Object.keys(postTypes) as PostType[]).find((each) => serverType(each, siteCapabilities.value)) ?? 'note';
  return newDraft(accountId, blankPost({ type }));
}

export function startNew(): void {
  adopt(blankDraft(draft.value.accountId));
  send('draft.resume', { id: '', pageUrl: page.value?.url }).catch(warn);
}

/** Another composer or the settings page changed this draft. Follow, unless that would undo typing here. */
export async function followStored(): Promise<void> {
  const isIdle = (): boolean => !isUnsaved && custody.value === 'ours';
  if (!isIdle()) return;
  const shown = draft.value;
  const stored = await drafts.get(shown.id);
  if (!isIdle() || draft.value !== shown) return;
  if (!stored || stored.removedAt) adopt(blankDraft(shown.accountId));
  else if (stored.stamp !== shown.stamp) adopt(stored);
}

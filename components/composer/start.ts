import { effect } from '@preact/signals';
import { browser } from 'wxt/browser';
import { accounts, capabilities, defaultAccount } from '@/lib/accounts/account';
import { type Draft, drafts, hasOwnWriting, resume } from '@/lib/drafts/draft';
import { send } from '@/lib/messages';
import { webUrl } from '@/lib/post/url';
import { readSettings } from '@/lib/settings/settings';
import { onChange } from '@/lib/storage/changes';
import { read, type Transaction } from '@/lib/storage/database';
import {
  account,
  adopt,
  allAccounts,
  blankDraft,
  draft,
  followStored,
  hasUnsavedChanges,
  page,
  siteCapabilities,
  surface,
  warn,
} from './state';

/** A draft this fresh was just handed over by the menu or the pop-out arrow. */
const handOverMs = 5000;

async function findPage(): Promise<void> {
  if (surface === 'popout') return;
  const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
  if (tab?.id !== undefined)
    page.value = {
      url: webUrl(tab.url) ?? '',
      title: tab.title ?? '',
      tabId: tab.id,
      windowId: tab.windowId,
    };
}

/** The draft begun on this page, else the last one written in. A mere prefill does not follow the user to other pages. */
async function draftToReopen(tx: Transaction): Promise<Draft | undefined> {
  const live = async (id?: string | null): Promise<Draft | undefined> => {
    const found = id ? await tx.get(drafts, id) : undefined;
    return found?.removedAt ? undefined : found;
  };
  const asked = new URLSearchParams(location.search).get('draft');
  if (asked) return live(asked);
  const pageUrl = page.value?.url;
  const [forPage, last] = await Promise.all([
    pageUrl ? tx.get(resume, pageUrl).then(live) : undefined,
    tx.get(resume, '').then(live),
  ]);
  const isHandedOver = last && !pageUrl && Date.now() - last.updatedAt < handOverMs;
  return forPage ?? (last && (hasOwnWriting(last) || isHandedOver) ? last : undefined);
}

async function loadAccounts(tx: Transaction, wanted: string | undefined): Promise<string> {
  const [all, settings] = await Promise.all([tx.all(accounts), readSettings(tx)]);
  const id =
    (all.find((each) => each.id === wanted) ?? defaultAccount(all, settings.defaultAccountId))?.id ?? '';
  siteCapabilities.value = (await tx.get(capabilities, id)) ?? {};
  allAccounts.value = all;
  return id;
}

async function reloadAccounts(): Promise<void> {
  const wanted = draft.value.accountId;
  const accountId = await read((tx) => loadAccounts(tx, wanted));
  if (wanted === draft.value.accountId && accountId !== wanted) draft.value = { ...draft.value, accountId };
}

/** Everything the first paint needs, straight from storage: it waits for neither the background nor the network. */
export async function loadComposer(): Promise<void> {
  // Opening the database is the slow part, so it runs beside the question about the tab.
  await Promise.all([findPage(), read(() => {})]);
  await read(async (tx) => {
    const found = await draftToReopen(tx);
    const accountId = await loadAccounts(tx, found?.accountId);
    adopt(found ? { ...found, accountId } : blankDraft(accountId));
  });
}

/** What can wait until the composer is on screen. */
export function keepComposerCurrent(): void {
  const reload = (): void => void reloadAccounts().catch(warn);
  onChange(accounts, reload);
  onChange(capabilities, reload);
  onChange(drafts, (ids) => ids.includes(draft.value.id) && void followStored());
  // A save from the popup that just closed may have landed since this one read the draft.
  if (draft.value.stamp) void followStored();
  let shownAccountId = account.peek()?.id;
  const refresh = (): void =>
    void (shownAccountId && send('account.refresh', { accountId: shownAccountId }).catch(() => {}));
  effect(() => {
    if (account.value?.id === shownAccountId) return;
    shownAccountId = account.value?.id;
    reload();
    refresh();
  });
  // Also wakes the background, so that it is ready for the first key.
  refresh();
  addEventListener('online', () => void send('outbox.online', null));
  addEventListener(
    'beforeunload',
    (event) => hasUnsavedChanges() && document.querySelector('.notice.bad') && event.preventDefault(),
  );
  if (surface === 'panel') {
    browser.tabs.onActivated.addListener(() => void findPage());
    browser.tabs.onUpdated.addListener(() => void findPage());
  }
}

import { effect } from '@preact/signals';
import { browser } from 'wxt/browser';
import { send } from '@/lib/extension/messages';
import { webUrl } from '@/lib/post/web-url';
import { accounts, capabilities, defaultAccount } from '@/lib/records/account';
import {
  type Draft,
  drafts,
  hasOwnWriting,
  isBlank,
  justOpenedMs,
  pageKey,
  resume,
} from '@/lib/records/draft';
import { settingsTable } from '@/lib/records/settings-table';
import { onChange } from '@/lib/storage/changes';
import { read, type Transaction } from '@/lib/storage/database';
import {
  account,
  adopt,
  allAccounts,
  blankDraft,
  defaultAccountId,
  dispatch,
  draft,
  followStored,
  hasUnsavedChanges,
  isPrivate,
  page,
  siteCapabilities,
  surface,
  warn,
} from './state';

async function findPage(): Promise<void> {
  if (surface === 'popout') return;
  const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
  if (tab?.id !== undefined)
    page.value = {
      url: webUrl(tab.url) ?? '',
      title: tab.title ?? '',
      tabId: tab.id,
      windowId: tab.windowId,
      incognito: tab.incognito,
    };
}

async function liveDraft(tx: Transaction, id: string | undefined): Promise<Draft | undefined> {
  const found = id ? await tx.get(drafts, id) : undefined;
  return found?.removedAt ? undefined : found;
}

function resumedFor(key: string): Promise<Draft | undefined> {
  return read(async (tx) => liveDraft(tx, await tx.get(resume, key)));
}

/** The draft begun on this page, else the last one written in. A mere prefill does not follow the user to other pages. */
async function draftToReopen(): Promise<Draft | undefined> {
  const asked = new URLSearchParams(location.search).get('draft');
  if (asked) return read((tx) => liveDraft(tx, asked));
  const [forPage, last] = await Promise.all([
    findPage().then(() => (page.value?.url ? resumedFor(pageKey(page.value.url)) : undefined)),
    resumedFor(''),
  ]);
  const captured =
    isPrivate() && (await (await import('./capture/reading')).takePrivateCapture().catch(warn));
  if (captured) return captured;
  const isJustOpened = last && !page.value?.url && Date.now() - last.updatedAt < justOpenedMs;
  return forPage ?? (last && (hasOwnWriting(last) || isJustOpened) ? last : undefined);
}

/** Returns the way to show a draft with what its site offers. */
async function loadAccounts(): Promise<(shown?: Draft) => void> {
  const [all, settings, ids, known] = await read((tx) =>
    Promise.all([
      tx.all(accounts),
      tx.get(settingsTable, 'global'),
      tx.ids(capabilities),
      tx.all(capabilities),
    ]),
  );
  return (shown) => {
    const fallback = defaultAccount(all, settings?.defaultAccountId)?.id ?? '';
    const wanted = shown?.accountId;
    // Writing for an account that is gone waits for the user to say where it belongs.
    const stays = wanted && (all.some(({ id }) => id === wanted) || !isBlank(shown));
    const accountId = stays ? wanted : fallback;
    defaultAccountId.value = fallback;
    siteCapabilities.value = known[ids.indexOf(accountId)] ?? {};
    allAccounts.value = all;
    if (!shown || (wanted && !stays)) adopt(blankDraft(accountId));
    else if (shown !== draft.value) adopt({ ...shown, accountId });
    else if (accountId !== wanted) dispatch({ kind: 'adjusted', fields: { accountId } });
  };
}

async function reloadAccounts(): Promise<void> {
  (await loadAccounts())(draft.value);
}

/** Everything the first paint needs, straight from storage: it waits for neither the background nor the network. */
export async function loadComposer(): Promise<void> {
  const [found, showDraft] = await Promise.all([draftToReopen(), loadAccounts()]);
  showDraft(found);
}

/** What can wait until the composer is on screen. */
export function followChanges(): void {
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
  if (surface === 'popup') {
    // Zoomed in, or on a small screen, the browser gives the popup less room than it asks for.
    const fit = (): void => {
      const { body, documentElement } = document;
      if (!documentElement.classList.toggle('cramped', innerHeight < body.offsetHeight - 1)) return;
      body.style.cssText = `--width:${innerWidth}px;--height:${innerHeight}px`;
      document.activeElement?.scrollIntoView({ block: 'nearest' });
    };
    addEventListener('resize', fit);
    fit();
  }
  if (surface === 'panel') {
    browser.tabs.onActivated.addListener(() => void findPage());
    browser.tabs.onUpdated.addListener(() => void findPage());
  }
}

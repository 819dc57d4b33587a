import { browser } from 'wxt/browser';
import { composerUrl } from '@/lib/pages';
import { changeDraft, hasUnsavedChanges, page, saved, surface } from './state';

/** The next composer opens with the draft saved last, so saving is the hand-over. */
export async function popOut(extraQuery = ''): Promise<void> {
  changeDraft({});
  await saved();
  if (hasUnsavedChanges()) return;
  await browser.tabs.create({ url: composerUrl() + (extraQuery && `&${extraQuery.replace(/^[?&]/, '')}`) });
  if (surface === 'popup') close();
}

interface FirefoxApi {
  sidebarAction: { open(): Promise<void> };
}

/** Both browsers insist on being asked during the click itself. */
export async function openSidePanel(): Promise<void> {
  changeDraft({});
  await (import.meta.env.FIREFOX
    ? (browser as unknown as FirefoxApi).sidebarAction.open()
    : browser.sidePanel.open({ windowId: page.value?.windowId ?? browser.windows.WINDOW_ID_CURRENT }));
  await saved();
  if (!hasUnsavedChanges()) close();
}

import { browser } from 'wxt/browser';
import { changeDraft, hasUnsavedChanges, page, saved } from './state';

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

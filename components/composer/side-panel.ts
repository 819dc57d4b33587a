import { browser } from 'wxt/browser';
import { hasUnsavedChanges, page, saved, saveNow } from './state';

interface FirefoxApi {
  sidebarAction: { open(): Promise<void> };
}

/** Both browsers insist on being asked during the click itself. */
export async function openSidePanel(): Promise<void> {
  void saveNow();
  await (import.meta.env.FIREFOX
    ? (browser as unknown as FirefoxApi).sidebarAction.open()
    : browser.sidePanel.open({ windowId: page.value?.windowId ?? browser.windows.WINDOW_ID_CURRENT }));
  await saved();
  if (!hasUnsavedChanges()) close();
}

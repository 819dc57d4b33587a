import { browser } from 'wxt/browser';
import { composerUrl } from '@/lib/extension/pages';

/** Opens the toolbar popup; where the browser will not, a small window; failing that, a tab. */
export async function showComposer(draftId?: string, windowId?: number): Promise<void> {
  const url = composerUrl(draftId);
  try {
    await browser.action.openPopup(windowId === undefined || windowId < 0 ? {} : { windowId });
  } catch {
    await browser.windows
      .create({ url, type: 'popup', width: 520, height: 680 })
      .catch(() => browser.tabs.create({ url }));
  }
}

import { browser } from 'wxt/browser';
import { withdrawHint } from '@/lib/background/first-frame/popup-address';
import { composerUrl } from '@/lib/extension/pages';

/** Opens the toolbar popup; where the browser will not, a small window; failing that, a tab. */
export async function showComposer(
  draftId?: string,
  { windowId, isPrivate }: { windowId?: number; isPrivate?: boolean } = {},
): Promise<void> {
  // What is captured in a private window is not stored, so the hint knows nothing of it.
  if (isPrivate) withdrawHint();
  const url = composerUrl(draftId) + (isPrivate ? '&private=1' : '');
  const openWindow = (): Promise<unknown> =>
    browser.windows
      .create({ url, type: 'popup', width: 520, height: 680 })
      .catch(() => browser.tabs.create({ url }));
  // Firefox gives a private window's popup no way to Pinion's storage.
  if (import.meta.env.FIREFOX && isPrivate && !browser.extension.inIncognitoContext) await openWindow();
  else
    await browser.action
      .openPopup(windowId === undefined || windowId < 0 ? {} : { windowId })
      .catch(openWindow);
}

import { browser } from 'wxt/browser';
import { composerUrl } from '@/lib/extension/pages';
import { hasUnsavedChanges, saveNow, surface } from './state';

/** The next composer opens with the draft saved last, so a save is all that it needs. */
export async function popOut(extraQuery = ''): Promise<void> {
  await saveNow();
  if (hasUnsavedChanges()) return;
  await browser.tabs.create({ url: composerUrl() + (extraQuery && `&${extraQuery.replace(/^[?&]/, '')}`) });
  if (surface === 'popup') close();
}

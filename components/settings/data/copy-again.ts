import { browser } from 'wxt/browser';
import { send } from '@/lib/extension/messages';
import { originPattern } from '@/lib/extension/permissions';
import type { Citation } from '@/lib/post/post';
import { filingUrl } from '@/lib/records/copy';
import { fail } from '@/lib/strings/problem';

/** Call straight from a click: Firefox asks for a permission only then. */
export async function copyAgain(url: string, context?: Citation): Promise<void> {
  const origin = originPattern(url);
  if (!(await browser.permissions.request({ origins: [origin] }))) fail('copy_denied', new URL(url).host);
  // An open tab has the page as the user sees it, signed in and with its scripts' work done.
  const tab = (await browser.tabs.query({ url: origin })).find((each) => filingUrl(each.url ?? '') === url);
  await send('copy.force', { url, context, page: { url, tabId: tab?.id } });
}

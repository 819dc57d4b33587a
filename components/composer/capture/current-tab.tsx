import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { browser } from 'wxt/browser';
import { beginHere, changeDraft, draft, page, warn } from '@/components/composer/state';
import { focusContent } from '@/components/composer/text-field';
import { tabAddress } from '@/lib/post/clean-url';
import { retarget } from '@/lib/capture/prefill';
import { readTab } from '@/lib/extension/read-tab';
import { t } from '@/lib/strings/t';
import { applyFilled, pageReading, rememberCapture } from './reading';

/** Returns whether the browser let Pinion see the tab. */
async function takeFromTab(tabId: number): Promise<boolean> {
  const draftId = draft.peek().id;
  // No event tells of access that was granted since the tab came to the front.
  const { url = '', title = '', windowId, incognito } = await browser.tabs.get(tabId);
  const reading = await readTab({ tabId, tabUrl: url, tabTitle: title });
  if (!reading.url) return false;
  if (draft.peek().id !== draftId) return true;
  page.value = { url, title, tabId, windowId, incognito };
  pageReading.value = reading;
  changeDraft(beginHere());
  applyFilled(retarget(draft.peek(), reading));
  focusContent();
  await rememberCapture({ draftId, reading });
  return true;
}

/** The side panel outlasts the page it was opened on. Its post moves to another only when asked. */
export function CurrentTab(): JSX.Element | null {
  const { post, editing } = draft.value;
  const { tabId, url = '' } = page.value ?? {};
  const [isUnseen, setUnseen] = useState(!url && !post.url);
  useEffect(() => setUnseen(!url && !post.url), [tabId, url, post.url]);
  if (tabId === undefined || editing || (url && tabAddress(url) === post.url)) return null;
  return (
    <>
      <div class="row">
        <button
          type="button"
          class="quiet"
          onClick={() => void takeFromTab(tabId).then((isSeen) => setUnseen(!isSeen), warn)}
        >
          {t('capture_use_tab')}
        </button>
      </div>
      {isUnseen && (
        <p class="muted" role="status">
          {t('capture_tab_unseen')}
        </p>
      )}
    </>
  );
}

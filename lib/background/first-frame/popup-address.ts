// The hint travels in the address that the toolbar button opens. The browser holds that in memory, also while the
// background is stopped, and a page reads it without waiting. A Chromium worker could not clear `localStorage`.
import { browser } from 'wxt/browser';
import { framePath } from '@/lib/extension/first-frame';
import { read } from '@/lib/storage/database';
import { t } from '@/lib/strings/t';
import { readHint } from './hint';

/** Longer than the gap between two keys, so that typing costs no reads. */
const quietMs = 300;
const plainPopup = '/popup.html';

let address: string | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function setAddress(popup: string): void {
  // The development server makes no frames.
  if (popup !== address && import.meta.env.COMMAND !== 'serve') void browser.action.setPopup({ popup });
  address = popup;
}

export function renewHint(delayMs = 0): void {
  clearTimeout(timer);
  const own = setTimeout(async () => {
    // The plain popup says what is wrong with storage.
    const { hint, retryMs } = (await read((tx) => readHint(tx, Date.now())).catch(() => {})) ?? {};
    if (timer !== own) return;
    setAddress(
      hint
        ? `/${framePath(t('language'), hint.type)}#${encodeURIComponent(JSON.stringify(hint))}`
        : plainPopup,
    );
    if (retryMs) renewHint(retryMs);
  }, delayMs);
  timer = own;
}

/** Drops the hint at once, and makes a new one when things are quiet. */
export function withdrawHint(): void {
  setAddress(plainPopup);
  renewHint(quietMs);
}

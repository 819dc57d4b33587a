import { browser } from 'wxt/browser';
import type { Frame } from '@/lib/extension/read-tab';
import { fetchAndHold, readPiece } from '@/lib/injected/page-file';
import { maxBytes } from '@/lib/media/limits';

/** Only JSON comes back from a page, so the bytes cross a piece at a time. */
const pieceSize = 1_000_000;

/**
 * Fetches as the page would: its own origin, its blob: URLs, and other origins that allow it. Chromium carries
 * a menu click into callbacks but not past an await, so `onUnreadable` can still ask for a permission.
 */
export async function bytesFromPage(
  url: string,
  { tabId, frameId }: Required<Frame>,
  onUnreadable: () => void,
): Promise<Blob | undefined> {
  const target = { tabId, frameIds: [frameId] };
  const key = crypto.randomUUID();
  try {
    const size = await new Promise<number | undefined>((resolve) => {
      const hold = (isRetry: boolean): void =>
        browser.scripting.executeScript(
          { target, func: fetchAndHold, args: [url, key, maxBytes] },
          (results) => {
            // Straight after a menu click, Chromium sometimes has not granted the tab yet.
            if (browser.runtime.lastError && !isRetry) return hold(true);
            const held = results?.[0]?.result;
            if (!held) onUnreadable();
            resolve(held);
          },
        );
      hold(false);
    });
    if (!size) return undefined;
    const pieces: Blob[] = [];
    for (let start = 0; start < size; start += pieceSize) {
      const args: [string, number, number] = [key, start, start + pieceSize];
      const [piece] = await browser.scripting.executeScript({ target, func: readPiece, args });
      if (!piece?.result?.startsWith('data:')) return undefined;
      pieces.push(await (await fetch(piece.result)).blob());
    }
    return new Blob(pieces);
  } catch {
    return undefined;
  }
}

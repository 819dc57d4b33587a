import { browser } from 'wxt/browser';
import { maxBytes } from '@/lib/media/limits';

export interface Frame {
  tabId: number;
  frameId: number;
}

/** The injected functions share the extension's own global in the page, which the page cannot see. */
type Holder = typeof globalThis & { pinionFiles?: Record<string, Blob> };

/** Only JSON comes back from a page, so the bytes cross a piece at a time. */
const pieceSize = 1_000_000;

/** Runs in the page. Returns the size, or 0 when the page may not read the file either. */
async function fetchAndHold(url: string, key: string, limit: number): Promise<number> {
  // The second try is for a picture behind the page's own login.
  for (const credentials of ['omit', 'same-origin'] as const) {
    try {
      const response = await fetch(url, { credentials, signal: AbortSignal.timeout(60_000) });
      if (!response.ok || response.headers.get('content-type')?.startsWith('text/html')) continue;
      const blob = await response.blob();
      if (blob.size > limit) return 0;
      ((globalThis as Holder).pinionFiles ??= {})[key] = blob;
      return blob.size;
    } catch {
      return 0;
    }
  }
  return 0;
}

/** Runs in the page. Lets go of the file with its last piece. */
function readPiece(key: string, start: number, end: number): Promise<string> {
  const files = (globalThis as Holder).pinionFiles!;
  const blob = files[key]!;
  if (end >= blob.size) delete files[key];
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(typeof reader.result === 'string' ? reader.result : '');
    reader.readAsDataURL(blob.slice(start, end));
  });
}

/**
 * Fetches as the page would: its own origin, its blob: URLs, and other origins that allow it. Chromium carries
 * a menu click into callbacks but not past an await, so `onUnreadable` can still ask for a permission.
 */
export async function bytesFromPage(
  url: string,
  { tabId, frameId }: Frame,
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

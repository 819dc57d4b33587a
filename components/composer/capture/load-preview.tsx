import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { browser } from 'wxt/browser';
import { draft, surface } from '@/components/composer/state';
import { useAction } from '@/components/ui/use-action';
import { prefill } from '@/lib/capture/prefill';
import { send } from '@/lib/extension/messages';
import { originPattern } from '@/lib/extension/permissions';
import { pageKey } from '@/lib/records/draft';
import { fail } from '@/lib/strings/problem';
import { t } from '@/lib/strings/t';
import { applyFilled } from './reading';

/** A permission prompt closes the popup. This note lets the next one carry on. */
const noteKey = 'awaited-preview';

function takeNote(url: string): boolean {
  const note = JSON.parse(localStorage.getItem(noteKey) ?? '{}') as { key?: string; until?: number };
  localStorage.removeItem(noteKey);
  return note.key === pageKey(url) && Date.now() < (note.until ?? 0);
}

async function loadPreview(url: string, isBorrowed: boolean): Promise<void> {
  const { id, post } = draft.peek();
  const [fetched, { readFetched }] = await Promise.all([
    send('capture.fetch', { url, isBorrowed }),
    import('@/lib/foreground/read-fetched'),
  ]);
  const { title, context, work, place } = readFetched(fetched.html, fetched.url);
  if (!context?.name && !context?.summary) fail('capture_preview_empty');
  const now = draft.peek();
  if (now.id !== id || now.post.url !== post.url) return;
  applyFilled(
    prefill(now, {
      url: post.url,
      title,
      work,
      place: place && { ...place, isPage: true },
      context: { ...context, url },
    }),
  );
}

async function askThenLoad(url: string): Promise<void> {
  if (surface === 'popup') {
    localStorage.setItem(noteKey, JSON.stringify({ key: pageKey(url), until: Date.now() + 60_000 }));
    void send('capture.await-access', { url });
  }
  const isAllowed = await browser.permissions.request({ origins: [originPattern(url)] });
  takeNote(url);
  if (!isAllowed) fail('capture_preview_denied', new URL(url).host);
  await loadPreview(url, true);
}

/** A linked page is fetched only when the user asks. Render it with `key={url}`. */
export function LoadPreview({ url }: { url: string }): JSX.Element {
  const { run, isBusy, alert } = useAction();
  // Known ahead, because Firefox allows the question only before the first await of a click.
  const [isAllowed, setAllowed] = useState<boolean>();
  useEffect(() => {
    const check = async (): Promise<void> => {
      const isHeld = await browser.permissions.contains({ origins: [originPattern(url)] }).catch(() => false);
      const wasAwaited = takeNote(url) && isHeld;
      setAllowed(isHeld && !wasAwaited);
      if (wasAwaited) run(() => loadPreview(url, true));
    };
    void check();
  }, []);
  return (
    <>
      <button
        type="button"
        class="quiet"
        disabled={isAllowed === undefined}
        onClick={() => isBusy || run(() => (isAllowed ? loadPreview(url, false) : askThenLoad(url)))}
      >
        {t(isBusy ? 'capture_preview_loading' : 'capture_preview')}
      </button>
      {alert}
    </>
  );
}

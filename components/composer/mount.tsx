import { render } from 'preact';
import type { Hint } from '@/lib/extension/first-frame';
import { markLanguage } from '@/lib/strings/t';
import { Composer } from './composer';
import { followChanges, loadComposer } from './start';
import { draft, surface, warn } from './state';
import { placeCursor } from './text-field';

function isOnShow({ stamp, accountId, type, content }: Hint): boolean {
  const shown = draft.value;
  return (
    stamp === shown.stamp &&
    accountId === shown.accountId &&
    type === shown.post.type &&
    content === shown.post.content
  );
}

/** Takes over from the first frame, or from the bare textarea of a page without one, and keeps what the user did. */
export async function mountComposer(): Promise<void> {
  const { body, documentElement } = document;
  const { early } = window;
  const field = document.querySelector('textarea')!;
  documentElement.className = surface;
  const loading = loadComposer();
  // `autofocus` waits for the first frame, and a key can come before that.
  if (!early) field.focus();
  // The first string blocks on the browser. Storage takes that long anyway.
  markLanguage();
  try {
    await loading;
  } catch (error) {
    const { default: NoStorage } = await import('@/components/ui/no-storage');
    body.replaceChildren();
    return render(<NoStorage error={error} />, body);
  }
  // Without this the site's name would blink.
  if (early?.hint.sites[1]) await import('./account-switcher');
  const meanwhile = (early ? early.held[0] : field.value) && (await import('./first-frame/take-over'));
  const isHintRight = !!early && isOnShow(early.hint);
  if (meanwhile) meanwhile.keepTyping(early, isHintRight);
  if (!isHintRight) {
    window.early = undefined;
    body.replaceChildren();
  }
  // Preact adopts the elements that it finds, so the focus, the undo history and a word in composition all stay.
  render(<Composer />, body);
  window.early = undefined;
  if (meanwhile && early) meanwhile.replay(early, isHintRight).catch(warn);
  // A popup can be drawn before it is given the keyboard.
  addEventListener('focus', () => document.activeElement === body && placeCursor());
  // The first frame is still being painted after this thread is done with it, and needs the processor.
  setTimeout(followChanges, 100);
}

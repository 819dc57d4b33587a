import { render } from 'preact';
import { markLanguage, t } from '@/lib/strings/t';
import { Composer } from './composer';
import { followChanges, loadComposer } from './start';
import { changeDraft, draft, post, surface } from './state';
import { placeCursor } from './text-field';

/** The first string and the first use of each font block on the browser. Storage takes that long anyway. */
function warmUp(sample: HTMLElement): void {
  const text = t('composer_post');
  sample.append(text, Object.assign(document.createElement('b'), { textContent: text }));
  document.body.append(sample);
  sample.getClientRects();
}

/** Replaces the bare textarea that the page starts with, keeping whatever was typed into it meanwhile. */
export async function mountComposer(): Promise<void> {
  document.documentElement.className = surface;
  const early = document.querySelector('textarea');
  // `autofocus` waits for the first frame, and a key can come before that.
  early?.focus();
  const sample = document.createElement('p');
  const timer = setTimeout(() => warmUp(sample));
  try {
    await loadComposer();
  } catch (error) {
    const { default: NoStorage } = await import('@/components/ui/no-storage');
    early?.remove();
    return render(<NoStorage error={error} />, document.body);
  } finally {
    clearTimeout(timer);
    sample.remove();
    markLanguage();
  }
  const typed = early?.value;
  early?.remove();
  if (typed) {
    const at = draft.value.cursor[1];
    const { content } = post.value;
    changeDraft({
      post: { ...post.value, content: content.slice(0, at) + typed + content.slice(at) },
      cursor: [at + typed.length, at + typed.length],
    });
  }
  render(<Composer />, document.body);
  placeCursor();
  // A popup can be drawn before it is given the keyboard.
  addEventListener('focus', () => document.activeElement === document.body && placeCursor());
  // The first frame is still being painted after this thread is done with it, and needs the processor.
  setTimeout(followChanges, 100);
}

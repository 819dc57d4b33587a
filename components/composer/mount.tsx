import { render } from 'preact';
import { Composer } from './composer';
import { keepComposerCurrent, loadComposer } from './start';
import { change, draft, post, surface, warn } from './state';
import { placeCursor } from './text-field';

/** Replaces the bare textarea that the page starts with, keeping whatever was typed into it meanwhile. */
export async function mountComposer(): Promise<void> {
  document.documentElement.className = surface;
  await loadComposer().catch(warn);
  const early = document.querySelector('textarea');
  const typed = early?.value;
  early?.remove();
  if (typed) {
    const at = draft.value.cursor[1];
    const { content } = post.value;
    draft.value = { ...draft.value, cursor: [at + typed.length, at + typed.length] };
    change({ content: content.slice(0, at) + typed + content.slice(at) });
  }
  render(<Composer />, document.body);
  placeCursor();
  requestAnimationFrame(() => setTimeout(keepComposerCurrent));
}

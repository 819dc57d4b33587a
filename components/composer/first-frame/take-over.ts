// What the user did before the composer was alive. It loads only if they did anything.
import { receive } from '@/components/composer/composer';
import { loadFormats } from '@/components/composer/editor';
import { changeDraft, draft } from '@/components/composer/state';
import { withTyped } from '@/lib/foreground/composer/typed-early';
import { type Early, textFields } from './early';

/** Puts what the fields hold into the draft. Without a hint, they began empty. */
export function keepTyping(early: Early | undefined, isHintRight: boolean): void {
  const [title, content, tag] = textFields();
  const fields = withTyped(draft.value, isHintRight, early?.hint, {
    title: title?.value ?? '',
    content: content!.value,
    cursor: [content!.selectionStart!, content!.selectionEnd!],
    pendingTag: tag?.value ?? '',
  });
  if (fields) changeDraft(fields);
}

/** The control that would have acted on the event. Links, and keys that edit text, have worked already. */
function controlFor(event: Event): Element | null {
  const target = event.target as Element;
  if (event.type === 'click') return target.closest('button, input');
  if (!(event instanceof KeyboardEvent)) return null;
  return event.ctrlKey || event.metaKey || (event.key === 'Enter' && target.matches('input')) ? target : null;
}

/** Clicks and shortcuts were meant for the draft on show, so they are not turned on another. Files are always kept. */
export async function replay({ held }: Early, isHintRight: boolean): Promise<void> {
  const [, , tag] = textFields();
  if (tag && tag === document.activeElement) tag.dispatchEvent(new Event('focus'));
  // Commas that were typed there make tags now.
  if (tag && held.some(([{ type, target }]) => type === 'input' && target === tag))
    tag.dispatchEvent(new Event('input'));
  // Or Post could overtake a formatting key that came before it.
  await loadFormats();
  for (const [event, pasted] of held) {
    const control = isHintRight && controlFor(event);
    const Kind = event.constructor as typeof Event;
    if (pasted) receive(event, pasted);
    else if (control) control.dispatchEvent(new Kind(event.type, event));
    else continue;
    // The next one needs the composer as this one leaves it.
    await new Promise((resolve) => setTimeout(resolve));
  }
}

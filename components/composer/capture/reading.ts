import { signal } from '@preact/signals';
import { changeDraft, draft, isPrivate } from '@/components/composer/state';
import { send } from '@/lib/extension/messages';
import type { Draft } from '@/lib/records/draft';
import type { Filled } from '@/lib/capture/prefill';
import type { LastCapture, Reading } from '@/lib/records/reading';

/** What this composer last read of the page behind it. */
export const pageReading = signal<Reading>();

/** Storage has none from a private window, and drops it when the post turns into a note. This lasts the composer. */
let held: LastCapture | undefined;

/** The reading that the draft was made from. `stored` is the record of the last capture. */
export function captureOf(draftId: string, stored?: LastCapture): LastCapture | undefined {
  if (stored?.draftId === draftId) held = stored;
  return held?.draftId === draftId ? held : undefined;
}

export async function rememberCapture(last: LastCapture): Promise<void> {
  held = last;
  if (!isPrivate()) await send('capture.remember', last);
}

export async function takePrivateCapture(): Promise<Draft | undefined> {
  const taken = await send('capture.take-private', null);
  if (taken) held = { draftId: taken.draft.id, reading: taken.reading };
  return taken?.draft;
}

export function applyFilled({ post, prefilled }: Filled): void {
  const before = draft.peek();
  if (JSON.stringify([post, prefilled]) === JSON.stringify([before.post, before.prefilled ?? {}])) return;
  const end = post.content.length;
  changeDraft({ post, prefilled, ...(post.content !== before.post.content && { cursor: [end, end] }) });
}

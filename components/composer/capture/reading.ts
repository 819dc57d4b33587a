import { signal } from '@preact/signals';
import { changeDraft, draft } from '@/components/composer/state';
import type { Filled } from '@/lib/capture/prefill';
import type { Reading } from '@/lib/records/reading';

/** What this composer last read of the page behind it. */
export const pageReading = signal<Reading>();

export function applyFilled({ post, prefilled }: Filled): void {
  const before = draft.peek();
  if (JSON.stringify([post, prefilled]) === JSON.stringify([before.post, before.prefilled ?? {}])) return;
  const end = post.content.length;
  changeDraft({ post, prefilled, ...(post.content !== before.post.content && { cursor: [end, end] }) });
}

import { useLayoutEffect } from 'preact/hooks';
import { draft, openings, post } from '@/components/composer/state';
import { contentField } from '@/components/composer/text-field';

/** Browsers scroll to the cursor only at a key, and under a long passage it would start out of sight. */
export function useEndInView(): void {
  useLayoutEffect(() => {
    const field = contentField();
    if (!field) return undefined;
    // This reports at once, and again as the card and its buttons take their room.
    const observer = new ResizeObserver(() => {
      if (field.selectionStart === field.value.length) field.scrollTop = field.scrollHeight;
    });
    observer.observe(field);
    return () => observer.disconnect();
  }, [openings.value, post.value.type, post.value.passages, draft.value.prefilled?.content]);
}

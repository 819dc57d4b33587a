import type { Hint } from '@/lib/extension/first-frame';

/** What `draw.ts` leaves for the composer, which is a script of its own. */
export interface Early {
  hint: Hint;
  /** What the user did meanwhile. A browser empties the clipboard's data when its event ends, hence the copy. */
  held: [event: Event, pasted?: Pick<DataTransfer, 'types'> & { files: File[] }][];
}

declare global {
  /** Set while a first frame is on show and the composer has yet to take it over. */
  var early: Early | undefined;
}

/** The title, content and tag fields, as far as the page has them. */
export function textFields(): (HTMLInputElement | HTMLTextAreaElement | null)[] {
  return ['[name=title]', 'textarea', '.tags input'].map((selector) =>
    document.querySelector<HTMLInputElement>(selector),
  );
}

// Some fields hold typing that is not in the draft yet, such as half a date. Post asks each of them first.
import { useLayoutEffect } from 'preact/hooks';

/** Puts what was typed into the draft. If it cannot, it shows why and returns false. */
type Finish = () => boolean;

const fields = new Set<Finish>();

export function useFinishing(finish: Finish): void {
  useLayoutEffect(() => {
    fields.add(finish);
    return () => void fields.delete(finish);
  });
}

export function finishFields(): boolean {
  return Array.from(fields, (finish) => finish()).every(Boolean);
}

import { useEffect, useState } from 'preact/hooks';

/** Shows a change at once, until the stored value catches up or saving fails. */
export function useOptimistic<T extends object>(
  stored: T,
  save: (change: Partial<T>) => Promise<void>,
): [T, (change: Partial<T>) => void] {
  const [pending, setPending] = useState<Partial<T>>();
  const shown = { ...stored, ...pending };
  const hasCaughtUp = !!pending && JSON.stringify(shown) === JSON.stringify(stored);
  useEffect(() => {
    if (hasCaughtUp) setPending(undefined);
  }, [hasCaughtUp]);
  return [
    shown,
    (change) => {
      setPending({ ...pending, ...change });
      save(change).catch(() => setPending(undefined));
    },
  ];
}

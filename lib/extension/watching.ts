const lockName = (id: string): string => `watching:${id}`;

/** Says that this page is showing the entry's progress. The browser ends that if the page closes. */
export function watchEntry(id: string): () => void {
  const { promise, resolve } = Promise.withResolvers<void>();
  void navigator.locks.request(lockName(id), { mode: 'shared' }, () => promise);
  return resolve;
}

export async function isWatched(id: string): Promise<boolean> {
  const { held = [] } = await navigator.locks.query();
  return held.some(({ name }) => name === lockName(id));
}

type Listener = (keys: string[]) => void;

const listeners = new Set<Listener>();
const channel = new BroadcastChannel('pinion-records');
const notify: Listener = (keys) => listeners.forEach((listener) => listener(keys));

channel.onmessage = ({ data }: MessageEvent<string[]>) => notify(data);

/** Tells this context and every other which keys a committed transaction touched. */
export function announce(keys: string[]): void {
  channel.postMessage(keys);
  notify(keys);
}

/** Calls `listener` with the ids that changed in a table. Returns the way to stop. */
export function onChange({ name }: { name: string }, listener: (ids: string[]) => void): () => void {
  const filtered: Listener = (keys) => {
    const ids = keys.filter((key) => key.startsWith(`${name}:`)).map((key) => key.slice(name.length + 1));
    if (ids.length > 0) listener(ids);
  };
  listeners.add(filtered);
  return () => void listeners.delete(filtered);
}

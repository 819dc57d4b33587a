// Stands in for IndexedDB: transactions are atomic, run in order and take time, and outlive a stop.
import { sleep } from './world';

export const records = new Map<string, any>();
export const listeners = new Set<{ name: string; listener: (ids: string[]) => void }>();

const keysOf = (name: string, prefix = '') =>
  [...records.keys()].filter((key) => key.startsWith(`${name}:${prefix}`)).sort();
export const stored = (name: string, prefix = '') => keysOf(name, prefix).map((key) => records.get(key));

export async function write(work: (tx: any) => unknown) {
  await sleep(1);
  const before = new Map(records);
  const changed: [string, string][] = [];
  let result;
  try {
    result = await work({
      get: async ({ name }: any, id: string) => records.get(`${name}:${id}`),
      all: async ({ name }: any, prefix: string) => stored(name, prefix),
      ids: async ({ name }: any, prefix: string) =>
        keysOf(name, prefix).map((key) => key.slice(name.length + 1)),
      set: ({ name }: any, id: string, value: unknown) =>
        changed.push([name, id]) && records.set(`${name}:${id}`, value),
      delete: ({ name }: any, id: string) => changed.push([name, id]) && records.delete(`${name}:${id}`),
    });
  } catch (error) {
    records.clear();
    for (const [key, value] of before) records.set(key, value);
    throw error;
  }
  if (changed.length === 0) return result;
  // A stop here leaves the change stored and nobody told.
  await sleep(1);
  for (const { name, listener } of listeners) {
    const ids = changed.filter(([table]) => table === name).map(([, id]) => id);
    if (ids.length > 0) listener(ids);
  }
  return result;
}

export const read = write;

export function table(name: string) {
  const self = {
    name,
    get: (id: string) => read((tx) => tx.get(self, id)),
    all: (prefix: string) => read((tx) => tx.all(self, prefix)),
    set: (id: string, value: unknown) => write((tx) => tx.set(self, id, value)),
    delete: (id: string) => write((tx) => tx.delete(self, id)),
  };
  return self;
}

export function onChange({ name }: { name: string }, listener: (ids: string[]) => void) {
  listeners.add({ name, listener });
}

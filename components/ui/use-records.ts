import { useEffect, useState } from 'preact/hooks';
import { onChange } from '@/lib/storage/changes';
import { read, type Table } from '@/lib/storage/database';

/** One record, kept current. Undefined while it loads and when there is none. */
export function useRecord<T>(table: Table<T>, id: string): T | undefined {
  const [found, setFound] = useState<{ id: string; value?: T }>();
  useEffect(() => {
    const load = (): void => void table.get(id).then((value) => setFound({ id, value }));
    load();
    return onChange(table, (ids) => ids.includes(id) && load());
  }, [table, id]);
  return found?.id === id ? found.value : undefined;
}

/** Every record of a table, kept current by re-reading only those that change. Undefined while it loads. */
export function useRecords<T>(table: Table<T>, prefix = ''): T[] | undefined {
  const [values, setValues] = useState<T[]>();
  useEffect(() => {
    let byId = new Map<string, T>();
    let isCurrent = true;
    const show = (): void => {
      if (isCurrent) setValues([...byId.values()]);
    };
    let queue = read((tx) => Promise.all([tx.ids(table, prefix), tx.all(table, prefix)])).then(
      ([ids, all]) => {
        byId = new Map(ids.map((id, index) => [id, all[index]!]));
        show();
      },
    );
    const stop = onChange(table, (changed) => {
      const ids = changed.filter((id) => id.startsWith(prefix));
      queue = queue.then(async () => {
        const fresh = await read((tx) => Promise.all(ids.map((id) => tx.get(table, id))));
        fresh.forEach((value, index) =>
          value === undefined ? byId.delete(ids[index]!) : byId.set(ids[index]!, value),
        );
        show();
      });
    });
    return () => {
      isCurrent = false;
      stop();
    };
  }, [table, prefix]);
  return values;
}

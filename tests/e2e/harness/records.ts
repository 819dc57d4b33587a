import { until } from './until.ts';

/** A page of either browser's driver. */
export interface Evaluator {
  evaluate(expression: string): Promise<unknown>;
}

/** Runs `work` in an extension page, on the store that holds every record, and waits for it to be written. */
export function withRecords<A>(
  page: Evaluator,
  work: (records: IDBObjectStore, argument: A) => unknown,
  argument?: A,
) {
  return page.evaluate(`new Promise((resolve, reject) => {
    const opening = indexedDB.open('pinion');
    opening.onsuccess = () => {
      const transaction = opening.result.transaction('records', 'readwrite');
      const result = (${String(work)})(transaction.objectStore('records'), ${JSON.stringify(argument)});
      transaction.oncomplete = () => resolve(result instanceof IDBRequest ? result.result : result);
      transaction.onabort = () => reject(transaction.error);
    };
  })`) as Promise<any>;
}

/** The records of one table, or of all, by key. Blobs arrive empty. */
export async function readRecords(page: Evaluator, table = ''): Promise<Record<string, any>> {
  const prefix = table && `${table}:`;
  const [keys, values] = await Promise.all([
    withRecords(
      page,
      (records, start) => records.getAllKeys(IDBKeyRange.bound(start, `${start}\uffff`)),
      prefix,
    ),
    withRecords(page, (records, start) => records.getAll(IDBKeyRange.bound(start, `${start}\uffff`)), prefix),
  ]);
  return Object.fromEntries(keys.map((key: string, index: number) => [key, values[index]]));
}

export async function writeRecords(page: Evaluator, byKey: Record<string, unknown>): Promise<void> {
  await withRecords(
    page,
    (records, all) => Object.entries(all).forEach(([key, value]) => records.put(value, key)),
    byKey,
  );
}

/** Keeps storage busy, as a slow disk would, until the returned function is called. */
export async function stallStorage(page: Evaluator): Promise<() => Promise<void>> {
  await page.evaluate(`window.name = ''`);
  const stalled = withRecords(page, (records) => {
    const hold = (): void => {
      if (window.name === 'released') return;
      window.name = 'stalled';
      records.count().onsuccess = hold;
    };
    records.count().onsuccess = hold;
  });
  await until('storage to be busy', () => page.evaluate(`window.name === 'stalled'`));
  return async () => {
    await page.evaluate(`window.name = 'released'`);
    await stalled;
  };
}

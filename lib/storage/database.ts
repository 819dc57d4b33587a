import { createStore, promisifyRequest } from 'idb-keyval';
import { browser } from 'wxt/browser';
import { fail, ProblemError } from '@/lib/strings/problem';
import { announce } from './changes';

/** One store for every kind of record, so that a transaction can span kinds. Keys are `<table>:<id>`. */
const records = createStore('pinion', 'records');

export interface Table<T> {
  name: string;
  get(id: string): Promise<T | undefined>;
  /** In key order; `prefix` narrows by the start of the id. */
  all(prefix?: string): Promise<T[]>;
  set(id: string, value: T): Promise<void>;
  delete(id: string): Promise<void>;
}

export interface Transaction {
  get<T>(table: Table<T>, id: string): Promise<T | undefined>;
  all<T>(table: Table<T>, prefix?: string): Promise<T[]>;
  ids<T>(table: Table<T>, prefix?: string): Promise<string[]>;
  set<T>(table: Table<T>, id: string, value: NoInfer<T>): void;
  delete<T>(table: Table<T>, id: string): void;
}

/** Inside `work`, await only `tx` calls: any other wait lets the browser end the transaction. */
type Work<R> = (tx: Transaction) => R | Promise<R>;

async function run<R>(mode: IDBTransactionMode, work: Work<R>): Promise<R> {
  const changed: string[] = [];
  const range = (name: string, prefix = ''): IDBKeyRange =>
    IDBKeyRange.bound(`${name}:${prefix}`, `${name}:${prefix}\uffff`);
  try {
    return await records(mode, async (store) => {
      const committed = promisifyRequest(store.transaction);
      committed.catch(() => {});
      try {
        const result = await work({
          get: ({ name }, id) => promisifyRequest(store.get(`${name}:${id}`)),
          all: ({ name }, prefix) => promisifyRequest(store.getAll(range(name, prefix))),
          ids: async ({ name }, prefix) =>
            (await promisifyRequest(store.getAllKeys(range(name, prefix)))).map((key) =>
              (key as string).slice(name.length + 1),
            ),
          set({ name }, id, value) {
            store.put(value, `${name}:${id}`);
            changed.push(`${name}:${id}`);
          },
          delete({ name }, id) {
            store.delete(`${name}:${id}`);
            changed.push(`${name}:${id}`);
          },
        });
        if (changed.length > 0) {
          // Said at once, a write that reads nothing goes through even if its page closes now.
          store.transaction.commit();
          await committed;
          announce(changed);
        }
        return result;
      } catch (error) {
        try {
          store.transaction.abort();
        } catch {
          // It has ended already.
        }
        throw error;
      }
    });
  } catch (error) {
    if (error instanceof ProblemError || !(error instanceof DOMException)) throw error;
    return error.name === 'QuotaExceededError'
      ? fail('problem_storage_full')
      : fail('problem_storage', error.name);
  }
}

/** The format that this version reads and writes. See migrations.ts. */
export const storageFormat = 1;

export const meta = table<number>('meta');

async function check(): Promise<void> {
  // Firefox keeps private windows from an extension's database. Remembering no history makes the background one too.
  if (import.meta.env.FIREFOX && browser.extension.inIncognitoContext)
    fail((await browser.runtime.getBackgroundPage()) ? 'problem_no_history' : 'problem_private_window');
  const found = await run('readonly', (tx) => tx.get(meta, 'format'));
  if (found && found > storageFormat) fail('problem_newer_storage');
}

let checking: Promise<void> | undefined;

/**
 * Rejects if storage cannot be opened, or a newer Pinion wrote it. Every transaction waits for this, reads too: a token
 * that was read and renewed could not be stored.
 */
export function checkStorage(): Promise<void> {
  checking ??= check().catch((error: unknown) => {
    checking = undefined;
    throw error;
  });
  return checking;
}

export function read<R>(work: Work<R>): Promise<R> {
  return checkStorage().then(() => run('readonly', work));
}

/** All of `work` is stored or none of it. Writes run one after another, so read-modify-write needs no lock. */
export function write<R>(work: Work<R>): Promise<R> {
  return checkStorage().then(() => run('readwrite', work));
}

export function table<T>(name: string): Table<T> {
  const self: Table<T> = {
    name,
    get: (id) => read((tx) => tx.get(self, id)),
    all: (prefix) => read((tx) => tx.all(self, prefix)),
    set: (id, value) => write((tx) => tx.set(self, id, value)),
    delete: (id) => write((tx) => tx.delete(self, id)),
  };
  return self;
}

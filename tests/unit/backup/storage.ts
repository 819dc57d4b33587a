import 'fake-indexeddb/auto';
import { clear, createStore, entries } from 'idb-keyval';
import { toProblem } from '@/lib/strings/problem';

const store = createStore('pinion', 'records');

export const wipe = () => clear(store);

/** Every record by its key, with Blobs spelled out so that they can be compared. */
export async function dump(): Promise<Record<string, any>> {
  const spell = async (value: unknown) =>
    value instanceof Blob
      ? `${value.type} ${Buffer.from(await value.arrayBuffer()).toString('base64')}`
      : value;
  return Object.fromEntries(
    await Promise.all((await entries(store)).map(async ([key, value]) => [key, await spell(value)])),
  );
}

/** The problem that `work` fails with, as its key and arguments. */
export async function refusal(work: () => unknown): Promise<string[]> {
  try {
    await work();
  } catch (error) {
    const { key, args } = toProblem(error);
    return [key, ...args];
  }
  return [];
}

export const resaved: Record<string, (text: string) => Buffer<ArrayBuffer>> = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'blank lines around it': (text) => Buffer.from(`\n\n${text}\n \n`),
};

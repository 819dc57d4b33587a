import { meta, type Transaction, write } from './database';

export type Migration = (tx: Transaction) => Promise<void>;

/** `migrations[n]` takes format n + 1 to n + 2. Add to the end, and raise `storageFormat`; never change a released step. */
const migrations: Migration[] = [];

/** Call before any other write: transactions run in order, so all later ones see the current format. */
export function migrate(steps: Migration[] = migrations): Promise<void> {
  const current = steps.length + 1;
  return write(async (tx) => {
    const found = await tx.get(meta, 'format');
    if (found === current) return;
    for (const step of steps.slice((found ?? current) - 1)) await step(tx);
    tx.set(meta, 'format', current);
  });
}

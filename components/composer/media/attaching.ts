import { signal } from '@preact/signals';

/** The name of the file that is being checked and stored now. */
export const fileInProgress = signal<string>();

let queue = Promise.resolve();
let failures = 0;

/** Runs one change at a time, so that files keep the order they were given in. */
export function inTurn(work: () => Promise<void>, onFailure: (error: unknown) => void): Promise<void> {
  queue = queue.then(work).catch((error: unknown) => {
    failures++;
    onFailure(error);
  });
  return queue;
}

/** Waits for files that are still being stored. False if one was refused meanwhile. */
export async function attachingDone(): Promise<boolean> {
  const before = failures;
  await queue;
  return failures === before;
}

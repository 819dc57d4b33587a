import type { Draft } from '@/lib/records/draft';
import type { Reading } from '@/lib/records/reading';

/** A prefill from a private window waits in memory for the composer, which stores nothing until the user writes. */
let held: { draft: Draft; reading: Reading } | undefined;

export function holdPrivately(draft: Draft, reading: Reading): void {
  held = { draft, reading };
}

export function takePrivateCapture(): typeof held {
  const taken = held;
  held = undefined;
  return taken;
}

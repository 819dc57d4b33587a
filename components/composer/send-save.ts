import { type Handover, handoverId, handovers } from '@/lib/records/draft-save';
import { send } from '@/lib/extension/messages';

let latest: Handover | undefined;
let stopWaiting: (() => void) | undefined;

// Every way of closing a composer begins with one of these.
for (const type of ['keydown', 'blur', 'pagehide']) addEventListener(type, () => stopWaiting?.());

function afterPaint(): Promise<void> {
  return new Promise((resolve) => {
    stopWaiting = resolve;
    requestAnimationFrame(() => setTimeout(resolve));
  });
}

/** Gives a change to the background, in order. Returns the id that the draft got. */
export async function handOver(handover: Handover, paintsFirst = false): Promise<string> {
  stopWaiting?.();
  await (paintsFirst && !document.hidden ? afterPaint() : undefined);
  latest = handover;
  const key = handoverId(handover.draft);
  // If storage is failing, the background says so.
  handovers.set(key, handover).catch(() => {});
  try {
    const id = await send('draft.hand-over', handover);
    // The background clears the record, unless the message overtook it.
    if (latest === handover) handovers.delete(key).catch(() => {});
    return id;
  } catch (error) {
    // The user is told that it was not posted, so it must not go out later.
    if (handover.isPost) await handovers.set(key, { ...handover, isPost: false }).catch(() => {});
    throw error;
  }
}

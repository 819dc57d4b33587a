import { type DraftSave, pendingSaveId, pendingSaves } from '@/lib/records/draft-save';
import { send } from '@/lib/extension/messages';

let latest: DraftSave | undefined;
let stopWaiting: (() => void) | undefined;

// Every way of closing a composer begins with one of these.
for (const type of ['keydown', 'blur', 'pagehide']) addEventListener(type, () => stopWaiting?.());

function afterPaint(): Promise<void> {
  return new Promise((resolve) => {
    stopWaiting = resolve;
    requestAnimationFrame(() => setTimeout(resolve));
  });
}

/** Sends a save to the background. Returns the id that the draft got. */
export async function sendSave(save: DraftSave, paintsFirst = false): Promise<string> {
  stopWaiting?.();
  await (paintsFirst && !document.hidden ? afterPaint() : undefined);
  latest = save;
  const key = pendingSaveId(save.draft);
  // If storage is failing, the background says so.
  pendingSaves.set(key, save).catch(() => {});
  try {
    const id = await send('draft.save', save);
    // The background clears the record, unless the message overtook it.
    if (latest === save) pendingSaves.delete(key).catch(() => {});
    return id;
  } catch (error) {
    // The user is told that it was not posted, so it must not go out later.
    if (save.isPost) await pendingSaves.set(key, { ...save, isPost: false }).catch(() => {});
    throw error;
  }
}

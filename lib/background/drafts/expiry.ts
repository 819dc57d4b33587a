import { drafts, removedDraftDays, resume } from '@/lib/records/draft';
import { isErasable } from '@/lib/records/draft-expiry';
import { readSettings } from '@/lib/records/settings';
import { write } from '@/lib/storage/database';

const day = 86_400_000;

/** Moves untouched drafts to "Recently removed", and erases there what nobody would miss. */
export function expireDrafts(now: number): Promise<void> {
  return write(async (tx) => {
    const { draftDays } = await readSettings(tx);
    const live = new Set<string>();
    for (const draft of await tx.all(drafts)) {
      if (draft.removedAt) {
        if (now - draft.removedAt > removedDraftDays * day && isErasable(draft)) tx.delete(drafts, draft.id);
      } else if (draftDays > 0 && now - draft.updatedAt > draftDays * day) {
        tx.set(drafts, draft.id, { ...draft, removedAt: now, isDeleted: false });
      } else {
        live.add(draft.id);
      }
    }
    const [pages, ids] = await Promise.all([tx.ids(resume), tx.all(resume)]);
    pages.filter((_, index) => !live.has(ids[index]!)).forEach((page) => tx.delete(resume, page));
  });
}

import { applySave, newestCounts } from '@/lib/background/drafts/save';
import { wipe } from '@/tests/unit/backup/storage';
import type { Draft } from '@/lib/records/draft';

/** A new profile and a new worker. */
export async function startAfresh() {
  newestCounts.clear();
  await wipe();
}

export const saveDraft = (draft: Draft, base: string) => applySave({ draft, base });
export const postDraft = (draft: Draft, base: string) => applySave({ draft, base, isPost: true });

import { applySave } from '@/lib/background/drafts/save';
import type { Draft } from '@/lib/records/draft';

export const saveDraft = (draft: Draft, base: string) => applySave({ draft, base });
export const postDraft = (draft: Draft, base: string) => applySave({ draft, base, isPost: true });

import { saved, show } from '@/components/composer/state';
import { drafts } from '@/lib/records/draft';
import { startEdit } from '@/lib/foreground/editing/start-edit';

export async function showDraft(id: string): Promise<void> {
  const draft = await drafts.get(id);
  if (draft) show(draft);
}

/** Opens a published post in this composer. What was being written stays in Drafts. */
export async function editPost(accountId: string, url: string, destination?: string): Promise<void> {
  await saved();
  await showDraft(await startEdit({ accountId, url, destination }));
}

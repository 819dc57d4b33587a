import { saved, show } from '@/components/composer/state';
import { drafts } from '@/lib/drafts/draft';
import { startEdit } from '@/lib/published/start-edit';

/** Opens a published post in this composer. What was being written stays in Drafts. */
export async function editPost(accountId: string, url: string, destination?: string): Promise<void> {
  await saved();
  const draft = await drafts.get(await startEdit({ accountId, url, destination }));
  if (draft) await show(draft);
}

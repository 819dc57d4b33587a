import { draft, show, warn } from './state';
import { newDraft } from '@/lib/records/draft';
import { openFiles } from '@/lib/foreground/export/open-files';
import { problem, ProblemError } from '@/lib/strings/problem';
import { describe } from '@/lib/strings/t';

/** Opens a Markdown file or an exported zip as a new draft. `companions` are media files that came with it. */
export async function openMarkdown(file: File, companions: File[] = []): Promise<void> {
  try {
    const { post, notes, name } = await openFiles([file, ...companions]);
    show(newDraft(draft.value.accountId, post));
    if (notes.length > 0)
      warn(new ProblemError(problem('markdown_notes', name, notes.map(describe).join(' '))));
  } catch (error) {
    warn(error);
  }
}

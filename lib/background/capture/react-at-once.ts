import { deleteEntry, enqueue } from '@/lib/background/outbox/service';
import type { Post } from '@/lib/post/post';
import { shortUrl } from '@/lib/post/url';
import { t } from '@/lib/strings/t';
import { askReader, injectReader } from '@/lib/extension/read-tab';
import { excerpt } from '@/lib/post/text';

const undoMs = 5000;
/** Lets an Undo pressed at the last moment arrive before the post leaves. */
const marginMs = 1000;

/** Sends a like or repost unless the user undoes it. False, with nothing sent, where Undo cannot be shown. */
export async function reactAtOnce(accountId: string, post: Post, tabId: number): Promise<boolean> {
  if (!(await injectReader({ tabId }))) return false;
  const id = await enqueue(accountId, { action: 'create', post }, { delay: undoMs + marginMs });
  const message = t(
    post.type === 'like' ? 'capture_liking' : 'capture_reposting',
    excerpt(shortUrl(post.url), 70),
  );
  if (!(await askReader({ tabId }, 'offerUndo', { message, ms: undoMs }))) return true;
  const isInTime = await deleteEntry(id).then(
    () => true,
    () => false,
  );
  await askReader({ tabId }, 'tell', t(isInTime ? 'capture_undone' : 'capture_undo_late'));
  return true;
}

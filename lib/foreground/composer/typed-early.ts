import type { Draft } from '@/lib/records/draft';

type Texts = Record<'title' | 'content' | 'pendingTag', string>;

/** A text field has no carriage returns. */
const asShown = (text: string): string => text.replace(/\r\n?/g, '\n');

/** What `after` has in place of a stretch of `before`. Where repeats leave doubt, it is what ends at the cursor. */
function inserted(before: string, after: string, cursor = 0): string {
  const [old, now] = [Array.from(asShown(before)), Array.from(after)];
  const longestTail = Math.min(old.length, Array.from(after.slice(cursor)).length);
  let tail = 0;
  while (tail < longestTail && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  let head = 0;
  while (head + tail < Math.min(old.length, now.length) && old[head] === now[head]) head++;
  return now.slice(head, now.length - tail).join('');
}

/**
 * The change that brings early typing into the stored draft, if there was any. Where the fields began with the draft's
 * own words they are taken whole. Otherwise only what was added is, so that a stale hint overwrites nothing.
 */
export function withTyped(
  draft: Draft,
  isHintRight: boolean,
  before: Texts = { title: '', content: '', pendingTag: '' },
  after: Texts & Pick<Draft, 'cursor'>,
): Partial<Draft> | undefined {
  const { post } = draft;
  const { title, content, pendingTag, cursor } = after;
  if (title === before.title && content === asShown(before.content) && pendingTag === before.pendingTag)
    return;
  if (isHintRight) return { post: { ...post, title, content }, pendingTag, cursor };

  const added = inserted(before.content, content, cursor[1]);
  const [addedTitle, addedTag] = [inserted(before.title, title), inserted(before.pendingTag, pendingTag)];
  if (!added && !addedTitle && !addedTag) return;
  const at = draft.cursor[1];
  return {
    post: {
      ...post,
      title: post.title + addedTitle,
      content: post.content.slice(0, at) + added + post.content.slice(at),
    },
    pendingTag: draft.pendingTag + addedTag,
    cursor: [at + added.length, at + added.length],
  };
}

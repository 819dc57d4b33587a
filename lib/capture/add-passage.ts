import type { Passage, Post } from '@/lib/post/post';
import { blockquote } from '@/lib/post/quote';
import type { Draft } from '@/lib/records/draft';

/** Whether the post has taken this passage before. It may have been edited since. */
export function hasPassage({ content, passages }: Post, { markdown }: Passage): boolean {
  return content.includes(blockquote(markdown)) || !!passages?.some((each) => each.markdown === markdown);
}

/** The first passage goes above what is written, and further ones below. The cursor ends up where the comment goes. */
export function addPassage(post: Post, passage: Passage): Pick<Draft, 'post' | 'cursor'> {
  const quote = `${blockquote(passage.markdown)}\n\n`;
  const others = post.passages?.filter(({ markdown }) => markdown !== passage.markdown) ?? [];
  // A selection that was made again, wider, takes the place of the first try.
  const firstTry = others.find(
    ({ markdown }) => passage.markdown.includes(markdown) && post.content.trim() === blockquote(markdown),
  );
  const written = firstTry ? '' : post.content;
  const content = /^>/m.test(written) ? `${written.trimEnd()}\n\n${quote}` : quote + written;
  const passages = [...others.filter((each) => each !== firstTry), passage];
  return {
    post: { ...post, content, ...(post.type === 'quote' && { passages }) },
    cursor: [content.length, content.length],
  };
}

import type { Post } from './post';
import { citePassages, completeQuote, sourceName } from './quote';
import { completeUrl } from './url';

/** The Markdown (or HTML) that the post stands for, as the preview shows it too. */
export function sourceText(post: Post): string {
  // Spaces that start the first line can be an indented code block.
  const text = post.content.replace(/^(\s*\n)?( {1,3}(?! ))?/, '').trimEnd();
  const url = completeUrl(post.url);
  if (post.type !== 'quote' || post.isHtml || !text || !url) return text;
  const context = post.context?.url === url ? post.context : undefined;
  return post.passages
    ? citePassages(text, post.passages, sourceName(context ?? { url }), url)
    : completeQuote(text, context?.name ?? '', url);
}

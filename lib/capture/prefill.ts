import type { Draft } from '@/lib/records/draft';
import type { Post } from '@/lib/post/post';
import { blockquote } from '@/lib/post/quote';
import { sourceText } from '@/lib/post/source-text';
import { hasField, type PostType, postTypes } from '@/lib/post/types';
import type { Reading } from '@/lib/records/reading';

export interface Filled {
  post: Post;
  prefilled: NonNullable<Draft['prefilled']>;
}

const nothing = { url: '', title: '', creator: '', workId: '', place: '', coordinates: '' };
const fieldNames = ['content', ...Object.keys(nothing)] as (keyof Filled['prefilled'])[];

function subjectOf(type: PostType, { url, title, context, work, place }: Reading): Partial<typeof nothing> {
  const { nests } = postTypes[type];
  if (nests === 'card')
    return { url: place?.isPage ? url : '', place: place?.name ?? '', coordinates: place?.coordinates ?? '' };
  if (!nests) return { url, title: hasField(type, 'title') ? title : '' };
  return {
    url,
    title: work?.name || title,
    creator: work?.creator || (context?.author?.name ?? ''),
    workId: (hasField(type, 'workId') && work?.id) || '',
  };
}

/** What each field should hold. A missing one stays as it is. */
function wanted({ type, url, isHtml }: Post, reading: Reading | undefined): Filled['prefilled'] {
  if (!hasField(type, 'url')) return { ...nothing, content: '' };
  // The post is about something else. A page's place must not stay behind as the author's own location.
  if (!reading || (url.trim() && url.trim() !== reading.url))
    return hasField(type, 'venue') ? {} : { place: '', coordinates: '' };
  const fields = { ...nothing, ...subjectOf(type, reading) };
  if (!reading.passage || isHtml) return fields;
  return {
    ...fields,
    content: hasField(type, 'content') ? `${blockquote(reading.passage.markdown)}\n\n` : '',
  };
}

/** A quote notes where its passage and its title came from, since its text does not say. */
function withSource(post: Post, { url, title, passage }: Reading): Post {
  const others = post.passages?.filter(({ markdown }) => markdown !== passage?.markdown) ?? [];
  const isTaken = passage && post.content.includes(blockquote(passage.markdown));
  return {
    ...post,
    passages: isTaken ? [...others, passage] : (post.passages ?? []),
    // Of a page that cannot be read, the tab still tells the title.
    context: post.context ?? (title ? { type: 'entry', url, name: title } : undefined),
  };
}

/** Fits the post to its type. It writes only to fields that are empty or still hold what it put there. */
export function prefill(
  { post, prefilled = {} }: Pick<Draft, 'post' | 'prefilled'>,
  reading?: Reading,
): Filled {
  const next: Filled = { post: { ...post }, prefilled: { ...prefilled } };
  const values = wanted(post, reading);
  for (const field of fieldNames) {
    const value = values[field];
    if (value === undefined || (post[field] && post[field] !== prefilled[field])) continue;
    if (field === 'content' && value !== post.content) next.post.passages = undefined;
    if (value || post[field]) next.post[field] = value;
    if (value) next.prefilled[field] = value;
    else delete next.prefilled[field];
  }
  if (!next.post.url) next.post.context = undefined;
  else if (values.url && reading?.context) next.post.context = reading.context;
  if (post.type === 'quote' && values.url && reading) next.post = withSource(next.post, reading);
  return next;
}

/** Points the post at something else, on the user's say. Their own words stay. */
export function retarget({ post, prefilled }: Pick<Draft, 'post' | 'prefilled'>, reading: Reading): Filled {
  // Passages that stay behind keep the credit of their own page.
  const isLeaving = post.passages?.length && post.url !== reading.url && post.content !== prefilled?.content;
  const cited = isLeaving && /^>/m.test(post.content) && { content: `${sourceText(post)}\n\n` };
  const kept = { ...post, ...cited, ...(isLeaving && { passages: undefined }) };
  const cleared = prefill({ post: { ...kept, type: 'note', url: '' }, prefilled });
  return prefill({ ...cleared, post: { ...cleared.post, type: post.type } }, reading);
}

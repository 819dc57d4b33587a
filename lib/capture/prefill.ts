import type { Draft } from '@/lib/records/draft';
import type { Post } from '@/lib/post/post';
import { blockquote, quoteWithCitation } from '@/lib/post/quote';
import { hasField, type PostType, postTypes } from '@/lib/post/types';
import type { Reading } from '@/lib/records/reading';
import { passageUrl } from './text-fragment';

export interface Filled {
  post: Post;
  prefilled: NonNullable<Draft['prefilled']>;
}

/** The selection as a type holds it, with room to write below. */
export function quotation(type: PostType, { passage, title, url }: Reading): string {
  if (!passage || !hasField(type, 'content')) return '';
  const isCited = type === 'quote' && url;
  const quote = isCited
    ? quoteWithCitation(passage.markdown, title, passageUrl(url, passage.directive))
    : blockquote(passage.markdown);
  return `${quote.trimEnd()}\n\n`;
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
  return reading.passage && !isHtml ? { ...fields, content: quotation(type, reading) } : fields;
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
    if (value || post[field]) next.post[field] = value;
    if (value) next.prefilled[field] = value;
    else delete next.prefilled[field];
  }
  if (!next.post.url) next.post.context = undefined;
  else if (values.url && reading?.context) next.post.context = reading.context;
  return next;
}

/** Points the post at something else, on the user's say. Their own words stay. */
export function retarget({ post, prefilled }: Pick<Draft, 'post' | 'prefilled'>, reading: Reading): Filled {
  const cleared = prefill({ post: { ...post, type: 'note', url: '' }, prefilled });
  return prefill({ ...cleared, post: { ...cleared.post, type: post.type } }, reading);
}

import type { Capabilities } from '@/lib/micropub/capabilities';
import type { Post } from '@/lib/post/post';
import { postTypes, type WorkType } from '@/lib/post/types';
import { t } from '@/lib/strings/t';
import { serverType } from '@/lib/micropub/server-type';

/** "Finished reading: Title, by Creator". Empty for a post that is not about a work. */
function sentenceFor({ type, title, creator, url, readStatus }: Post): string {
  if (postTypes[type].nests !== 'cite') return '';
  const name = title.trim() || url.trim();
  const work = creator?.trim() ? t('summary_by', name, creator.trim()) : name;
  if (type !== 'read') return t(`summary_${type as Exclude<WorkType, 'read'>}`, work);
  if (readStatus === 'to-read') return t('summary_to_read', work);
  return t(readStatus === 'reading' ? 'summary_reading' : 'summary_finished', work);
}

/** A site that does not know the type would show an empty post, so it gets a sentence. An edit keeps that up to date. */
export function withWorkSummary(post: Post, capabilities: Capabilities, original?: Post): Post {
  const isWanted = original
    ? !!post.summary && post.summary === sentenceFor(original)
    : !post.summary.trim() && !post.content.trim() && !serverType(post.type, capabilities);
  return isWanted ? { ...post, summary: sentenceFor(post) } : post;
}

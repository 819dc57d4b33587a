import { change, post } from '@/components/composer/state';
import { withAudioDetails } from '@/lib/media/audio-details';
import { blobs } from '@/lib/records/blobs';
import type { Attachment, Post } from '@/lib/post/post';

/** The file that the post's audio details describe. */
export function firstAudio({ attachments }: Post): Attachment | undefined {
  return attachments.find(({ kind }) => kind === 'audio');
}

/** Applies a change to the list. When it puts another audio file first, the details follow. */
export async function changeAttachments(changed: Partial<Post>): Promise<void> {
  const before = firstAudio(post.value);
  change(changed);
  const first = firstAudio(post.value);
  if (first?.id === before?.id) return;
  const bytes = first && (await blobs.get(first.id));
  const details = bytes && (await (await import('@/lib/media/audio/tags')).readAudioTags(bytes));
  if (firstAudio(post.value)?.id === first?.id) change(withAudioDetails(post.value, details ?? {}));
}

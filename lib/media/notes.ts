import type { Capabilities } from '@/lib/micropub/capabilities';
import type { Post } from '@/lib/post/post';
import { sentAttachments } from '@/lib/post/to-mf2';
import { type Problem, problem } from '@/lib/strings/problem';
import { formatOf } from './formats/table';
import { currentAlt } from './inline';

export interface Note extends Problem {
  /** It is more than advice, so it stands out. */
  isWarning?: boolean;
}

/** What is worth knowing about a post's attachments before it is sent. */
export function notesOn(post: Post, keepMetadata: boolean, site?: Capabilities): Note[] {
  const sent = sentAttachments(post);
  const photos = sent.filter(({ kind }) => kind === 'photo');
  const undescribed = photos.filter((photo) => !currentAlt(post, photo).trim());
  const uploads = sent.filter(({ url }) => !url);
  const visuals = uploads
    .filter(({ kind }) => kind !== 'audio')
    .flatMap(({ file }) => formatOf(file?.type ?? '') ?? []);
  const uncleanable = [...new Set(visuals.filter(({ isCleanable }) => !isCleanable).map(({ name }) => name))];
  const isMultipart = !!site && !site.mediaEndpoint && uploads.length > 0;

  const notes: Note[] = [];
  if (uncleanable.length > 0) {
    notes.push({
      ...problem('media_not_cleaned', new Intl.ListFormat('en').format(uncleanable)),
      isWarning: true,
    });
  }
  if (keepMetadata && visuals.some(({ isCleanable }) => isCleanable)) {
    notes.push({ ...problem('media_metadata_kept'), isWarning: true });
  }
  if (isMultipart && uploads.some(({ isInline }) => isInline)) {
    notes.push({ ...problem('media_inline_needs_endpoint'), isWarning: true });
  }
  if (undescribed.length > 0) {
    notes.push(
      problem(
        undescribed.length === 1 ? 'media_alt_missing_one' : 'media_alt_missing_other',
        undescribed.length,
      ),
    );
  }
  if (isMultipart && undescribed.length < photos.length) notes.push(problem('media_alt_may_be_lost'));
  return notes;
}

import type { Capabilities } from '@/lib/micropub/capabilities';
import type { Post } from '@/lib/post/post';
import { sentAttachments } from '@/lib/post/to-mf2';
import { list } from '@/lib/strings/formats';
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
  const files = uploads.flatMap(({ kind, file, isCleanable }) => {
    const format = formatOf(file?.type ?? '');
    if (!file || !format) return [];
    const canClean = format.isCleanable || format.hasBoxes;
    const isKept = canClean && keepMetadata && kind === 'photo';
    return {
      name: file.name,
      format,
      canClean,
      isKept,
      isDoubtful: format.hasBoxes && !isCleanable && !isKept,
    };
  });
  const uncleanable = [
    ...new Set(files.filter(({ canClean }) => !canClean).map(({ format }) => format.name)),
  ];
  const doubtful = files.filter(({ isDoubtful }) => isDoubtful).map(({ name }) => name);
  const isMultipart = !!site && !site.mediaEndpoint && uploads.length > 0;

  const notes: Note[] = [];
  if (uncleanable.length > 0) {
    notes.push({
      ...problem('media_not_cleaned', list(uncleanable)),
      isWarning: true,
    });
  }
  if (doubtful.length > 0) {
    notes.push({ ...problem('media_partly_cleaned', list(doubtful)), isWarning: true });
  }
  if (files.some(({ isKept }) => isKept)) {
    notes.push({ ...problem('media_metadata_kept'), isWarning: true });
  }
  if (isMultipart && uploads.some(({ isInline }) => isInline)) {
    notes.push({ ...problem('media_inline_needs_endpoint'), isWarning: true });
  }
  if (undescribed.length > 0) notes.push(problem('media_alt_missing', undescribed.length));
  if (isMultipart && undescribed.length < photos.length) notes.push(problem('media_alt_may_be_lost'));
  return notes;
}

import { wantsAttachments } from '@/components/composer/editor';
import { change, phase, notice, post, warn } from '@/components/composer/state';
import { linkedAttachment, storeFile } from '@/lib/media/attachment';
import { added, ensureRoom } from '@/lib/media/changes';
import { download } from '@/lib/media/download';
import { kindOfUrl } from '@/lib/media/formats/table';
import { inspect } from '@/lib/media/inspect';
import type { Attachment } from '@/lib/post/post';
import { postTypes, showsField } from '@/lib/post/types';
import { completeUrl } from '@/lib/post/url';
import { fail, problem, ProblemError } from '@/lib/strings/problem';
import { describeError, t } from '@/lib/strings/t';
import { fileInProgress, inTurn } from './attaching';
import { canPlay } from './can-play';
import { changeAttachments } from './change-attachments';

function ensureWelcome(count: number): void {
  if (phase.value === 'sending') fail('media_being_sent');
  if (!showsField(post.value, 'media')) fail('media_wrong_type');
  ensureRoom(post.value, count);
}

/** The tag reader gives up on files that a browser plays, and no browser plays every format. */
async function isSound(bytes: Blob): Promise<boolean> {
  return (await (await import('@/lib/media/audio/tags')).hasSound(bytes)) || canPlay(bytes);
}

async function attachFile(file: Blob, name: string): Promise<void> {
  fileInProgress.value = name;
  try {
    const { type } = await inspect(file, name);
    if (type.startsWith('audio/') && !(await isSound(file.slice(0, file.size, type))))
      fail('media_damaged', name);
    const attachment = await storeFile(file, name);
    await changeAttachments(added(post.value, attachment));
  } finally {
    fileInProgress.value = undefined;
  }
}

/** A file that is refused does not hold up the others. */
export async function attachFiles(files: File[]): Promise<void> {
  try {
    ensureWelcome(files.length);
  } catch (error) {
    return warn(error);
  }
  notice.value = undefined;
  // On a note without attachments there would be nowhere to show that a large file is on its way.
  const wasWanted = wantsAttachments.value;
  wantsAttachments.value = true;
  const refusals: string[] = [];
  const refuse = (error: unknown): void => {
    refusals.push(describeError(error));
    warn(new ProblemError(problem('media_refusals', refusals.join(' '))));
  };
  await Promise.all(
    files.map((file) => inTurn(() => attachFile(file, file.name || t('media_unnamed')), refuse)),
  );
  if (!wasWanted) wantsAttachments.value = false;
}

/** Throws when the post has no room for it, or has it already. */
export function attachLinked(attachment: Attachment): void {
  ensureWelcome(1);
  if (post.value.attachments.some(({ url }) => url === attachment.url)) fail('media_duplicate');
  change(added(post.value, attachment));
}

export function attachUrl(typed: string): void {
  const url = completeUrl(typed) ?? fail('media_bad_url');
  attachLinked(linkedAttachment(url, postTypes[post.value.type].media ?? 'photo'));
}

/** An image or link dragged from a page. */
export async function attachDropped(uri: string): Promise<void> {
  if (uri.startsWith('data:')) return attachFiles([new File([(await download(uri)) ?? ''], '')]);
  try {
    if (!kindOfUrl(uri) && !postTypes[post.value.type].media) fail('media_not_a_file');
    attachUrl(uri);
  } catch (error) {
    warn(error);
  }
}

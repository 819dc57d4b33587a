import { refreshCapabilities } from '@/lib/background/accounts/capability-cache';
import { trackTransfer } from '@/lib/background/media/track-transfer';
import { missingOrigins, originPattern, patternHost } from '@/lib/extension/permissions';
import { prepareUpload } from '@/lib/media/prepare';
import { isDown, upload } from '@/lib/micropub/client';
import { type Failure, ok, type Result, type Site } from '@/lib/micropub/result';
import type { Post } from '@/lib/post/post';
import { sentAttachments } from '@/lib/post/to-mf2';
import { capabilities } from '@/lib/records/account';
import { fail } from '@/lib/strings/problem';
import type { SendAttempt } from './send-attempt';

/** An upload that may have arrived is harmless to repeat: no post points to it. */
function asUploadFailure(failure: Failure): Failure {
  if (failure.kind !== 'unknown') return failure;
  if (failure.cause === 'odd-reply') return { ...failure, kind: 'refused', cause: 'rejected' };
  return { ...failure, kind: 'not-delivered', cause: failure.status ? 'busy' : 'unreachable' };
}

/** A request that the browser blocks looks like one to a server that is down, and no retry would mend it. */
async function ensureAllowed(mediaEndpoint: string): Promise<void> {
  const [missing] = await missingOrigins([originPattern(mediaEndpoint)]);
  if (missing) fail('outbox_media_permission', patternHost(missing));
}

/** A site is taken to have no media endpoint only if it was asked lately. */
async function findMediaEndpoint(attempt: SendAttempt): Promise<Result<string | undefined>> {
  if (attempt.capabilities.mediaEndpoint) return ok(attempt.capabilities.mediaEndpoint);
  const failure = await refreshCapabilities(attempt.account.id);
  if (failure && isDown(failure)) return asUploadFailure(failure);
  return ok((await capabilities.get(attempt.account.id))?.mediaEndpoint);
}

/**
 * Uploads what is not uploaded yet, recording each URL as it comes. With no media endpoint it returns the
 * files instead, by attachment id, to go in the post's own request.
 */
export async function uploadAttachments(
  attempt: SendAttempt,
  post: Post,
  site: Site,
): Promise<Result<Map<string, File>>> {
  const files = new Map<string, File>();
  const pending = sentAttachments(post).filter(({ id, url }) => !url && !attempt.entry.uploads[id]);
  if (pending.length === 0) return ok(files);
  const found = await findMediaEndpoint(attempt);
  if (found.kind !== 'ok') return found;
  const mediaEndpoint = found.value;
  for (const attachment of pending) {
    if (!mediaEndpoint && (attachment.isInline || attempt.entry.job.action !== 'create'))
      fail('outbox_needs_media_endpoint');
    await attempt.save({ uploading: attachment.id });
    const file = await prepareUpload(attachment, attempt.settings);
    if (!mediaEndpoint) {
      files.set(attachment.id, file);
      continue;
    }
    const result = await trackTransfer(attempt.entry.id, [file], (onProgress) =>
      upload({ ...site, endpoint: mediaEndpoint }, file, post.destination, attempt.signal, onProgress),
    );
    if (result.kind !== 'ok' && !result.status) await ensureAllowed(mediaEndpoint);
    if (result.kind !== 'ok') return asUploadFailure(result);
    if (!result.value.url) fail('outbox_upload_without_url');
    await attempt.save({
      uploading: undefined,
      uploads: { ...attempt.entry.uploads, [attachment.id]: result.value.url },
    });
  }
  return ok(files);
}

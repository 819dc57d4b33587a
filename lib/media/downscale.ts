import { outbox, type OutboxEntry } from '@/lib/records/outbox';
import type { Attachment } from '@/lib/post/post';
import { sentAttachments } from '@/lib/post/to-mf2';
import { write } from '@/lib/storage/database';
import { blobs } from '@/lib/records/blobs';
import { fit, longestSide } from './draw';
import { inspect } from './inspect';
import { canScale, type PhotoSettings, sideLimit } from './prepare';

const steps = [2560, 1600, 1024, 640];

export interface Downscale {
  attachmentIds: string[];
  maxSide: number;
}

/** Those that the site has not taken yet. */
export function unsentFiles({ job, uploads }: OutboxEntry): Attachment[] {
  return 'post' in job ? sentAttachments(job.post).filter(({ id, url }) => !url && !uploads[id]) : [];
}

/** The next size that is clearly smaller than what was refused; undefined when scaling cannot help. */
export async function offerFor(files: Attachment[], settings: PhotoSettings): Promise<Downscale | undefined> {
  const sent: { id: string; side: number }[] = [];
  for (const attachment of files.filter(({ kind }) => kind === 'photo')) {
    const bytes = await blobs.get(attachment.id);
    const inspection = bytes && (await inspect(bytes, ''));
    if (!inspection?.extent || !canScale(inspection)) continue;
    sent.push({
      id: attachment.id,
      side: longestSide(fit(inspection.extent, sideLimit(attachment, settings))),
    });
  }
  const largest = Math.max(0, ...sent.map(({ side }) => side));
  const maxSide = steps.find((step) => step <= largest * 0.85);
  if (!maxSide) return undefined;
  return { maxSide, attachmentIds: sent.filter(({ side }) => side > maxSide).map(({ id }) => id) };
}

/** Only the limit is stored. The originals stay, and are scaled afresh for the next attempt. */
export function acceptOffer(entryId: string, { attachmentIds, maxSide }: Downscale): Promise<void> {
  return write(async (tx) => {
    const entry = await tx.get(outbox, entryId);
    if (entry?.state.kind !== 'refused' || !('post' in entry.job)) return;
    const { post } = entry.job;
    const attachments = post.attachments.map((attachment) =>
      attachmentIds.includes(attachment.id) ? { ...attachment, maxSide } : attachment,
    );
    tx.set(outbox, entryId, { ...entry, job: { ...entry.job, post: { ...post, attachments } } });
  });
}

import { addressKey } from '@/lib/post/address';
import type { Post } from '@/lib/post/post';
import { standingOf } from '@/lib/post/standing';
import { accounts, changeAccount } from '@/lib/records/account';
import { readHabits } from '@/lib/records/habits';
import { type OutboxEntry, postOf, type Receipt, receipts } from '@/lib/records/outbox';
import { type PageCheck, pageChecks } from '@/lib/records/page-check';
import { findPublished } from '@/lib/records/published';
import type { Transaction } from '@/lib/storage/database';
import { linksOf } from './judge';

/** Seconds after the site's answer. */
const promptLooks = [2, 20, 120];
const patientLooks = [8, 25, 60, 180, 600];
/** An outbox that drains must not use up a site's rate limit. Hidden posts are always checked. */
const mostChecks = 20;

export function hidingOf(post: Post): 'draft' | 'private' | undefined {
  const standing = standingOf(post, Date.now());
  return standing === 'scheduled' ? undefined : standing;
}

/** Anyone can read the post. If the site was just asked to hide it, the account remembers that it does not. */
export async function noteExposure(
  tx: Transaction,
  check: PageCheck,
  hiding: 'draft' | 'private',
): Promise<void> {
  tx.set(pageChecks, addressKey(check.url), { ...check, looks: [], finding: { kind: 'exposed', hiding } });
  const receipt = await tx.get(receipts, check.receiptId);
  if (receipt) tx.set(receipts, receipt.id, { ...receipt, isLive: true });
  if (!check.isPromise) return;
  await changeAccount(tx, check.accountId, ({ settings }) => ({
    settings: { ...settings, honours: { ...settings.honours, [hiding]: false } },
  }));
}

/** Call once the job's receipt and record are stored. */
export async function planPageCheck(tx: Transaction, { job }: OutboxEntry, receipt: Receipt): Promise<void> {
  const { id: receiptId, accountId, url, isPending, onSite, standing, at: now } = receipt;
  if (!url) return;
  const key = addressKey(url);
  const original = job.action === 'update' ? job.editing.original : undefined;
  const oldKey = 'url' in job ? addressKey(job.url) : key;
  const earlier = await tx.get(pageChecks, oldKey);
  if (earlier) tx.delete(pageChecks, oldKey);
  const [account, record] = [await tx.get(accounts, accountId), await findPublished(tx, accountId, url)];
  if (job.action === 'delete' || !account || !record) return;

  const { post } = record;
  const asked = postOf({ job }) ?? post;
  const hiding = hidingOf(asked);
  const isSlow = isPending || (await readHabits(tx, accountId)).buildsLater;
  const looks = (isSlow ? patientLooks : promptLooks).map((seconds) => now + seconds * 1000);
  const wasPublic = original && !hidingOf(original);
  const check: PageCheck = {
    accountId,
    url,
    receiptId,
    looks,
    isPromise: job.action === 'create' || !!wasPublic,
    graceUntil: wasPublic ? looks.at(isSlow ? -1 : 1) : undefined,
    kept:
      original &&
      linksOf(original).filter((link) => linksOf(post).includes(link) && !earlier?.unshown?.includes(link)),
    changedAt: now,
  };
  if (hiding && onSite?.isPublic) return noteExposure(tx, check, hiding);
  // Nothing is there to see yet.
  if (account.settings.checksPages === false || standing === 'scheduled' || (standing === 'draft' && !hiding))
    return;
  const waiting = (await tx.all(pageChecks)).filter(
    (each) => each.accountId === accountId && each.looks.length > 0,
  );
  if (hiding || waiting.length < mostChecks) tx.set(pageChecks, key, { ...check, hiding });
}

import type { SiteRecord } from '@/lib/micropub/result';
import { addressKey } from '@/lib/post/address';
import type { Post } from '@/lib/post/post';
import { sourceText } from '@/lib/post/source-text';
import { isListed } from '@/lib/post/to-mf2';
import { postTypes } from '@/lib/post/types';
import type { ContentFormat } from '@/lib/post/update-changes';
import { table, type Transaction } from '@/lib/storage/database';
import { accounts } from './account';
import type { Editing } from './draft';
import { readHabits } from './habits';
import { type Delivery, type OutboxEntry, started } from './outbox';
import { createEncoding, sentFormat } from './outgoing';
import { responses } from './responses';

/** A post that Pinion published, edited or deleted, as it last knew it. */
export interface Published {
  id: string;
  accountId: string;
  url?: string;
  post: Post;
  /** How the content went out, so that an edit sends it the same way. */
  contentFormat?: ContentFormat;
  publishedAt: number;
  changedAt?: number;
  deletedAt?: number;
  onSite?: SiteRecord;
}

export interface PostAddress {
  accountId: string;
  url: string;
  /** The blog, on an account that has several. */
  destination?: string;
}

/** What an edit starts from. */
export interface Loaded extends Pick<Editing, 'source' | 'assumed' | 'risk'> {
  /** What Pinion last sent for this post, or is about to. */
  known?: Pick<Published, 'post' | 'contentFormat'>;
}

export const published = table<Published>('published');

/** Record ids by account and address. */
const addresses = table<string>('published-address');
const addressId = (accountId: string, url: string): string => `${accountId} ${addressKey(url)}`;

export async function findPublished(
  tx: Transaction,
  accountId: string,
  url: string,
): Promise<Published | undefined> {
  const id = await tx.get(addresses, addressId(accountId, url));
  return id === undefined ? undefined : tx.get(published, id);
}

/** Notes, or with `deletedAt` withdraws, that the post answers a page. */
export function indexResponse(tx: Transaction, record: Omit<Published, 'accountId'>): void {
  const { id, url, post, publishedAt, deletedAt } = record;
  if (!postTypes[post.type].target || !post.url) return;
  const key = `${addressKey(post.url)} ${url ? addressKey(url) : id}`;
  if (deletedAt) tx.delete(responses, key);
  else tx.set(responses, key, { type: post.type, url, time: publishedAt });
}

export async function removePublished(tx: Transaction, id: string): Promise<void> {
  const old = await tx.get(published, id);
  if (!old) return;
  indexResponse(tx, { ...old, deletedAt: Date.now() });
  const address = old.url && addressId(old.accountId, old.url);
  if (address && (await tx.get(addresses, address)) === id) tx.delete(addresses, address);
  tx.delete(published, id);
}

/** Store records through this, so that they can be found by their own address and by the one they answer. */
export async function putPublished(tx: Transaction, record: Published): Promise<void> {
  await removePublished(tx, record.id);
  tx.set(published, record.id, record);
  if (record.url) tx.set(addresses, addressId(record.accountId, record.url), record.id);
  indexResponse(tx, record);
}

/** The stored files are cleared away after posting, so the record points at the uploads. */
function withUploads(post: Post, uploads: Record<string, string>): Post {
  return {
    ...post,
    content: sourceText(post).replace(/attachment:([\w-]+)/g, (whole, id: string) => uploads[id] ?? whole),
    passages: undefined,
    attachments: post.attachments
      .filter(({ isInline, isFeatured }) => !isInline || isFeatured)
      .map((attachment) => {
        const { id, kind, alt, url = uploads[id], isFeatured } = attachment;
        return {
          id,
          kind,
          alt,
          url,
          ...(isFeatured && { isFeatured, isAlsoPhoto: isListed(attachment, post) }),
        };
      }),
  };
}

/** What the list shows of a post. Content is not here: the record may be the only copy of what was written. */
const listedFields = [
  ['post-status', 'status'],
  ['visibility', 'visibility'],
  ['name', 'title'],
  ['category', 'tags'],
  ['published', 'published'],
] as const;

/** The fields that the site left as they were, so that a draft it did not publish is still listed as one. */
function unmoved(original: Post, ignored: string[] = []): Partial<Post> {
  const fields = listedFields.filter(([property]) => ignored.includes(property));
  return Object.fromEntries(fields.map(([, field]) => [field, original[field]]));
}

export async function recordDelivery(tx: Transaction, entry: OutboxEntry, delivery: Delivery): Promise<void> {
  const { id, accountId, job, uploads } = entry;
  const now = Date.now();
  const put = (record: Omit<Published, 'accountId' | 'publishedAt'>, since = now): Promise<void> =>
    putPublished(tx, {
      ...record,
      accountId,
      publishedAt: Date.parse(record.post.published) || since,
      changedAt: now,
    });
  if (job.action === 'create') {
    const settings = (await tx.get(accounts, accountId))?.settings;
    const habits = await readHabits(tx, accountId);
    const contentFormat = settings
      ? sentFormat(settings, createEncoding(job.post, settings, habits, false), habits)
      : 'text';
    return put({
      id,
      url: delivery.url,
      post: withUploads(job.post, uploads),
      contentFormat,
      onSite: delivery.onSite,
    });
  }
  tx.delete(started, id);
  const url = delivery.url ?? job.url;
  const old = await findPublished(tx, accountId, url);
  const onSite = { ...old?.onSite, ...delivery.onSite };
  if (job.action !== 'update') {
    // The user accepted that this site publishes what it restores.
    const shown = entry.confirmed?.includes('ask_undelete_publishes') && { status: '', visibility: '' };
    const deletedAt = job.action === 'delete' ? now : undefined;
    return (
      old && putPublished(tx, { ...old, post: { ...old.post, ...shown }, onSite, deletedAt, changedAt: now })
    );
  }
  const { contentFormat, isContentWithheld, original } = job.editing;
  const kept = isContentWithheld && old ? { content: old.post.content, isHtml: old.post.isHtml } : {};
  const post = { ...withUploads(job.post, uploads), ...kept, ...unmoved(original, delivery.ignored) };
  return put({ id: old?.id ?? id, url, post, contentFormat, onSite }, old?.publishedAt);
}

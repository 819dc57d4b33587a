// Pinion keeps the address of a page only in a post that is about that page.
import type { Post } from '@/lib/post/post';
import { hasField } from '@/lib/post/types';
import { completeUrl } from '@/lib/post/url';
import type { Backup } from './backup';
import { type Draft, pageKey } from './draft';
import type { OutboxEntry } from './outbox';

/** The address that the post is about, or ''. */
export function subjectUrl({ type, url }: Post): string {
  return hasField(type, 'url') ? (completeUrl(url) ?? url) : '';
}

/** Without what was read from a page that the post was about before. */
export function withoutStrayContext(post: Post): Post {
  const url = subjectUrl(post);
  if (!url && post.passages) return { ...post, context: undefined, passages: undefined };
  const isCurrent = !post.context || (url && [post.url, url].includes(post.context.url));
  return isCurrent ? post : { ...post, context: undefined };
}

function withoutUrl({ url, ...page }: NonNullable<Draft['page']>): Draft['page'] {
  return url ? { ...page, key: pageKey(url) } : page;
}

/** A draft as it is stored. */
export function withoutStrayAddresses(draft: Draft): Draft {
  const { page, editing } = draft;
  const hasUrl = hasField(draft.post.type, 'url');
  const isLeftOver = !hasUrl && draft.post.url === draft.prefilled?.url;
  const post = withoutStrayContext(isLeftOver ? { ...draft.post, url: '' } : draft.post);
  const isStillAbout = !!post.url && post.url === draft.prefilled?.url;
  const inUse = Object.entries(draft.prefilled ?? {}).filter(
    ([field, value]) => isStillAbout || value === post[field as keyof Post],
  );
  return {
    ...draft,
    post,
    prefilled: draft.prefilled && Object.fromEntries(inUse),
    // Other drafts reopen on every page, and need not know where they began.
    page: page && (hasUrl || editing) ? withoutUrl(page) : undefined,
  };
}

/** A page's key and tab mean nothing in another browser, and a file from version 1.0 has addresses in their place. */
export function portable(backup: Backup): Backup {
  return {
    ...backup,
    drafts: backup.drafts.map((draft) => ({ ...withoutStrayAddresses(draft), page: undefined })),
    outbox: backup.outbox.map(withoutPage),
    published: backup.published.map(withCleanPost),
    versions: backup.versions.map(withCleanPost),
  };
}

export function withoutPage<T extends Pick<OutboxEntry, 'job' | 'origin'>>(entry: T): T {
  const { job, origin } = entry;
  return {
    ...entry,
    job: 'post' in job ? withCleanPost(job) : job,
    origin: origin && { keepCopy: origin.keepCopy },
  };
}

/** Only a draft can change back to a type with an address, so only a draft keeps one that was typed for another type. */
export function withCleanPost<T extends { post: Post }>(record: T): T {
  const isLeftOver = record.post.url && !subjectUrl(record.post);
  const post = withoutStrayContext(isLeftOver ? { ...record.post, url: '' } : record.post);
  return post === record.post ? record : { ...record, post };
}

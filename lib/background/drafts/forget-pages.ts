import { tabAddress } from '@/lib/post/clean-url';
import { type Draft, drafts, pageKey, resume } from '@/lib/records/draft';
import { outbox } from '@/lib/records/outbox';
import { published } from '@/lib/records/published';
import { captures } from '@/lib/records/reading';
import { withoutPage, subjectUrl, withCleanPost, withoutStrayAddresses } from '@/lib/records/stray-addresses';
import { subjectOf, versionId, versionPrefix, versions } from '@/lib/records/version';
import { sortedJson } from '@/lib/post/mf2';
import { type Table, type Transaction, write } from '@/lib/storage/database';

/** A draft is no longer about the page that was filled in for it. Its versions keep their words, without that address. */
export async function forgetPage(tx: Transaction, draft: Draft, url: string): Promise<void> {
  for (const version of await tx.all(versions, versionPrefix(subjectOf(draft)))) {
    const { post } = version;
    if (post.url !== url) continue;
    const title = [post.context?.name, draft.prefilled?.title].includes(post.title) ? '' : post.title;
    tx.set(versions, versionId(version), {
      ...version,
      post: { ...post, url: '', title, context: undefined },
    });
  }
}

/** Drops what was last read from a page, once no draft in use is about that page. */
export async function forgetCapture(tx: Transaction): Promise<void> {
  const last = await tx.get(captures, 'last');
  if (!last) return;
  const draft = await tx.get(drafts, last.draftId);
  const isInUse =
    draft && !draft.removedAt && [last.reading.url, last.supersedes].includes(subjectUrl(draft.post));
  if (!isInUse) tx.delete(captures, 'last');
}

async function rewrite<T>(tx: Transaction, table: Table<T>, clean: (record: T) => T): Promise<void> {
  const [ids, records] = await Promise.all([tx.ids(table), tx.all(table)]);
  for (const [index, record] of records.entries()) {
    const cleaned = clean(record);
    if (cleaned !== record && sortedJson(cleaned) !== sortedJson(record)) tx.set(table, ids[index]!, cleaned);
  }
}

/** Clears the addresses that version 1.0 kept. The records stay in its format, and a second run changes nothing. */
export function clearStrayAddresses(): Promise<void> {
  return write(async (tx) => {
    for (const draft of await tx.all(drafts)) {
      const begunOn = [draft.prefilled?.url, tabAddress(draft.page?.url)];
      for (const url of begunOn)
        if (url && !draft.editing && url !== subjectUrl(draft.post)) await forgetPage(tx, draft, url);
    }
    await rewrite(tx, drafts, withoutStrayAddresses);
    await rewrite(tx, outbox, (entry) => (entry.origin?.page?.url ? withoutPage(entry) : entry));
    await rewrite(tx, published, withCleanPost);
    await rewrite(tx, versions, withCleanPost);
    for (const url of (await tx.ids(resume)).filter((id) => id.includes(':'))) {
      tx.set(resume, pageKey(url), (await tx.get(resume, url))!);
      tx.delete(resume, url);
    }
    await forgetCapture(tx);
  });
}

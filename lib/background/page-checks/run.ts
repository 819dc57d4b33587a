import { withToken } from '@/lib/background/accounts/authorized';
import { decodeHtml } from '@/lib/http/decode';
import { fetchSource } from '@/lib/micropub/fetch-source';
import { addressKey } from '@/lib/post/address';
import { textOf } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import { webUrl } from '@/lib/post/url';
import { accounts } from '@/lib/records/account';
import { receipts } from '@/lib/records/outbox';
import { type Finding, type PageCheck, pageChecks } from '@/lib/records/page-check';
import { findPublished, type PostAddress, type Published } from '@/lib/records/published';
import { read, type Transaction, write } from '@/lib/storage/database';
import { fetchAsVisitor, visit } from './fetch';
import { judgePage, linksOf, type Sight } from './judge';
import { noteExposure } from './plan';

/** How long to leave a site alone that says it is asked too often. */
const restMs = 15 * 60_000;
/** A site that shows Markdown as typed does so for every post, and a full outbox must not bring a notification for each. */
const mostMarkdownOffers = 5;

async function hasEnoughOffers(tx: Transaction, accountId: string): Promise<boolean> {
  const offers = (await tx.all(pageChecks)).filter(
    (each) => each.accountId === accountId && each.finding?.kind === 'markdown',
  );
  return offers.length >= mostMarkdownOffers;
}

async function copiesInSource({ accountId, url }: PageCheck, { destination }: Post): Promise<string[]> {
  const source = await withToken(accountId, (site) => fetchSource(site, url, { destination }), {
    isProbe: true,
  });
  const values = source.kind === 'ok' ? (source.value.properties.syndication ?? []) : [];
  return values.flatMap((value) => webUrl(textOf(value)) ?? []);
}

function findingIn(
  sight: Sight,
  { kept = [] }: PageCheck,
  { contentFormat }: Published,
): Finding | undefined {
  const links =
    sight.isCurrent || kept.length === sight.missing.length
      ? kept.filter((link) => sight.missing.includes(link))
      : [];
  if (links.length > 0 && sight.showsPost) return { kind: 'vanished', links };
  return sight.showsMarkdown && contentFormat === 'text' ? { kind: 'markdown' } : undefined;
}

/** One look. Its result counts only if no later job has replaced the check. */
async function look(check: PageCheck): Promise<void> {
  const { accountId, url, receiptId, hiding, graceUntil = 0 } = check;
  const key = addressKey(url);
  const [account, record, receipt] = await read((tx) =>
    Promise.all([
      tx.get(accounts, accountId),
      findPublished(tx, accountId, url),
      tx.get(receipts, receiptId),
    ]),
  );
  const reply = account && record && (await visit(account, url));
  const sight = record && reply?.status === 200 ? judgePage(decodeHtml(reply), url, record.post) : undefined;
  const targets = receipt?.action === 'create' && !hiding ? (record?.post.syndicateTo?.length ?? 0) : 0;
  const onPage = sight?.showsPost ? sight.copies : [];
  const isWorthAsking = record && sight?.showsPost && onPage.length < targets;
  const copies = [
    ...new Set([...onPage, ...(isWorthAsking ? await copiesInSource(check, record.post) : [])]),
  ];

  await write(async (tx) => {
    const stored = await tx.get(pageChecks, key);
    if (stored?.receiptId !== receiptId) return;
    const now = Date.now();
    // Looks that were missed while the browser was closed are not made up for.
    const looks = stored.looks.slice(1).filter((time) => time > now);
    if (hiding && sight?.showsPost && (now >= graceUntil || looks.length === 0))
      return noteExposure(tx, stored, hiding);
    const found = !hiding && sight && record ? findingIn(sight, stored, record) : undefined;
    const isNeedless = found?.kind === 'markdown' && (await hasEnoughOffers(tx, accountId));
    const finding = stored.finding ?? (isNeedless ? undefined : found);
    const isDone = !record || (!hiding && sight?.isCurrent && copies.length >= targets);
    if (finding || (!isDone && looks.length > 0))
      tx.set(pageChecks, key, { ...stored, finding, looks: isDone ? [] : looks });
    else tx.delete(pageChecks, key);

    const current = !hiding && sight?.showsPost && (await tx.get(receipts, receiptId));
    if (current) tx.set(receipts, receiptId, { ...current, isLive: true, copies });
    if (reply?.status !== 429) return;
    for (const other of await tx.all(pageChecks)) {
      if (other.accountId === accountId)
        tx.set(pageChecks, addressKey(other.url), {
          ...other,
          looks: other.looks.map((time) => time + restMs),
        });
    }
  });
}

/** Makes the looks that are due, one after another. Returns when the next one is. */
export async function runPageChecks(): Promise<number | undefined> {
  for (;;) {
    const [next] = (await pageChecks.all())
      .filter(({ looks }) => looks[0])
      .sort((a, b) => a.looks[0]! - b.looks[0]!);
    if (!next || next.looks[0]! > Date.now()) return next?.looks[0];
    await look(next);
  }
}

/** Notes what a post's page lacks before an edit, so that it is not blamed on the edit. */
export async function lookBeforeEdit({ accountId, url }: PostAddress, post: Post): Promise<void> {
  const account = linksOf(post).length > 0 && (await accounts.get(accountId));
  const reply = account && (await fetchAsVisitor(account, url));
  const unshown = reply ? judgePage(decodeHtml(reply), url, post).missing : [];
  if (unshown.length === 0) return;
  await write(async (tx) => {
    const stored = await tx.get(pageChecks, addressKey(url));
    tx.set(pageChecks, addressKey(url), {
      accountId,
      url,
      receiptId: '',
      looks: [],
      changedAt: Date.now(),
      ...stored,
      unshown,
    });
  });
}

// How the outbox reaches a user who is not looking at it: the badge and notifications.
import { browser } from 'wxt/browser';
import { notify } from '@/lib/background/notify';
import { openSettings } from '@/lib/extension/pages';
import { isWatched } from '@/lib/extension/watching';
import { shortUrl } from '@/lib/post/url';
import { needsUser, type OutboxEntry, type Receipt, receipts } from '@/lib/records/outbox';
import { jobTitle } from '@/lib/records/job-title';
import { entryStatus, receiptStatus } from '@/lib/records/outbox-status';
import { findingText, type PageCheck, pageChecks } from '@/lib/records/page-check';
import { readSettings } from '@/lib/records/settings';
import { onChange } from '@/lib/storage/changes';
import { describe, plural, t } from '@/lib/strings/t';

const prefix = 'outbox:';
let shownBadge: string | undefined;
let waiting: OutboxEntry[] | undefined;
let findings: PageCheck[] | undefined;
let troubled: Map<string, string> | undefined;
const sent: Receipt[] = [];
let sentTimer: ReturnType<typeof setTimeout> | undefined;

async function notifyUnlessWatched(id: string, title: string, message: string): Promise<void> {
  if ((await isWatched(id)) || !(await readSettings()).notify) return;
  await notify(title, message, prefix + id);
}

function showBadge(): void {
  if (!waiting) return;
  const exposed = findings?.filter(({ finding }) => finding?.kind === 'exposed').length ?? 0;
  const count = waiting.length + exposed;
  const isUserNeeded = exposed > 0 || waiting.some(needsUser);
  // The mark says it too, for those who cannot tell the colours apart.
  const text = count === 0 ? '' : `${Math.min(count, 999)}${isUserNeeded ? '!' : ''}`;
  if (text === shownBadge) return;
  shownBadge = text;
  void browser.action.setBadgeText({ text });
  void browser.action.setBadgeBackgroundColor({ color: isUserNeeded ? '#b3261e' : '#0f766e' });
  void browser.action.setTitle({
    title: text && plural(isUserNeeded ? 'outbox_badge_attention' : 'outbox_badge', count),
  });
}

export function showOutbox(entries: OutboxEntry[]): void {
  waiting = entries.filter(({ state }) => state.kind !== 'scheduled');
  showBadge();
  // A post is reported when it first fails and when it needs the user, not at each retry.
  const trouble = (entry: OutboxEntry): string => (needsUser(entry) ? entry.state.kind : 'delayed');
  const failed = entries.filter(
    (entry) => (entry.failure || needsUser(entry)) && entry.state.kind !== 'held',
  );
  const news = troubled
    ? failed.filter(
        (entry) =>
          troubled!.get(entry.id) !== trouble(entry) && (needsUser(entry) || entry.state.kind === 'waiting'),
      )
    : [];
  troubled = new Map(failed.map((entry) => [entry.id, trouble(entry)]));
  for (const entry of news)
    void notifyUnlessWatched(entry.id, jobTitle(entry.job) || t('untitled'), entryStatus(entry, Date.now()));
}

function notifyOfReceipt(receipt: Receipt): Promise<void> {
  const { id, twin, warning, title, url = '' } = receipt;
  return notifyUnlessWatched(
    id,
    receiptStatus(receipt),
    twin ? t('outbox_duplicate') : warning ? describe(warning) : title || url,
  );
}

/** Posts that go out one after another, as they do when the network returns, share one notification. */
function notifyOfSuccess(receipt: Receipt): void {
  sent.push(receipt);
  clearTimeout(sentTimer);
  sentTimer = setTimeout(() => {
    const all = sent.splice(0);
    if (all.length === 1) void notifyOfReceipt(receipt);
    else void notifyUnlessWatched('', plural('outbox_sent_several', all.length), receipt.title);
  }, 1500);
}

async function showFindings(): Promise<void> {
  const all = (await pageChecks.all()).filter(({ finding }) => finding);
  const news = all.filter(({ receiptId }) => findings?.every((known) => known.receiptId !== receiptId));
  findings = all;
  showBadge();
  for (const { finding, url, receiptId } of news) {
    // An exposed post is worth a notification whatever the preference.
    if (finding!.kind === 'exposed' || (!(await isWatched(receiptId)) && (await readSettings()).notify))
      await notify(shortUrl(url), findingText(finding!), prefix);
  }
}

export function startOutboxSignals(): void {
  // Storage that fails is reported where the background starts.
  const refresh = (): void => void showFindings().catch(() => {});
  refresh();
  onChange(pageChecks, refresh);
  onChange(receipts, async (ids) => {
    for (const id of ids) {
      const receipt = await receipts.get(id);
      // Later changes to a receipt are the user's own, or a page check's.
      if (!receipt || (!receipt.twin && (receipt.isLive || Date.now() - receipt.at > 2000))) continue;
      if (receipt.twin || receipt.warning) await notifyOfReceipt(receipt);
      else if (!(await isWatched(id))) notifyOfSuccess(receipt);
    }
  });
  browser.notifications.onClicked.addListener(async (notificationId) => {
    if (!notificationId.startsWith(prefix)) return;
    const receipt = await receipts.get(notificationId.slice(prefix.length));
    const isPlainSuccess = receipt && !receipt.twin && !receipt.warning && receipt.action !== 'delete';
    await (isPlainSuccess && receipt.url
      ? browser.tabs.create({ url: receipt.url })
      : openSettings('outbox'));
  });
}

import { framedTypes, type Hint } from '@/lib/extension/first-frame';
import type { Capabilities } from '@/lib/micropub/capabilities';
import { shortUrl } from '@/lib/post/url';
import { accounts, capabilities, defaultAccount } from '@/lib/records/account';
import { type Draft, drafts, hasOwnWriting, justOpenedMs, newDraft, resume } from '@/lib/records/draft';
import { readSettings } from '@/lib/records/settings';
import { chosenTargets } from '@/lib/records/targets';
import { startingPost, typeChoices, typeLabel } from '@/lib/records/type-choices';
import type { Transaction } from '@/lib/storage/database';

/** A longer text takes more time to lay out than storage takes to answer. */
const longestText = 20_000;

const drawnFields = ['type', 'title', 'content', 'tags', 'syndicateTo'];

function isEmpty(value: unknown): boolean {
  return !value || (typeof value === 'object' && Object.values(value).every(isEmpty));
}

/** Whether a frame shows all that the composer will. */
function fitsFrame({ post, editing, mayBePublished }: Draft): boolean {
  return (
    !editing &&
    !mayBePublished &&
    framedTypes.some((type) => type === post.type) &&
    post.content.length <= longestText &&
    Object.entries(post).every(([field, value]) => drawnFields.includes(field) || isEmpty(value))
  );
}

/** What `loadComposer` will open, if a frame can show it. With `retryMs`, that cannot be told yet. */
export async function readHint(tx: Transaction, now: number): Promise<{ hint?: Hint; retryMs?: number }> {
  const [all, settings, pages, lastId = ''] = await Promise.all([
    tx.all(accounts),
    readSettings(tx),
    tx.ids(resume),
    tx.get(resume, ''),
  ]);
  const found = await tx.get(drafts, lastId);
  const last = found?.removedAt ? undefined : found;
  const written = last && hasOwnWriting(last) ? last : undefined;
  const retryMs = last && !written ? last.updatedAt + justOpenedMs - now : 0;
  if (retryMs > 0) return { retryMs };

  const account = written?.accountId
    ? all.find(({ id }) => id === written.accountId)
    : defaultAccount(all, settings.defaultAccountId);
  if (account?.status !== 'connected') return {};
  const offers: Capabilities = (await tx.get(capabilities, account.id)) ?? {};
  const draft = written ?? newDraft(account.id, startingPost(offers, account.settings));
  const { post, stamp, cursor, pendingTag } = draft;
  const { shownTypes } = account.settings;
  const types = typeChoices(offers, shownTypes).filter(({ isRare }) => !isRare);
  const targets = offers.syndicateTo ?? [];
  const chosen = chosenTargets(post, account, offers);
  const isUsual =
    types.some(({ type }) => type === post.type) &&
    chosen.every((uid) => targets.some((target) => target.uid === uid));
  if (draft.isPrivate || !isUsual || !fitsFrame(draft)) return {};

  return {
    hint: {
      accountId: account.id,
      stamp,
      type: post.type,
      title: post.title,
      content: post.content,
      cursor,
      pendingTag,
      sites: all.map(({ id }) => ({ name: shortUrl(id), isChosen: id === account.id })),
      types: types.map((choice) => {
        const { ours, theirs, isUnlisted } = typeLabel(choice, offers);
        return { name: theirs || ours, isChosen: choice.type === post.type, isUnlisted };
      }),
      wrapsTypes: !!shownTypes,
      tags: post.tags.map((name) => ({ name })),
      targets: targets.map(({ uid, name }) => ({
        name,
        isChosen: chosen.includes(uid),
      })),
      otherPages: pages.filter(Boolean),
    },
  };
}

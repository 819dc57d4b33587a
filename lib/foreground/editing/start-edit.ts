import { send } from '@/lib/extension/messages';
import { discoverType, typeAsWritten } from '@/lib/post/discovery';
import { fromMf2, withHeldFields } from '@/lib/post/from-mf2';
import { type Mf2, textOf } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import type { PostType } from '@/lib/post/types';
import type { ContentFormat } from '@/lib/post/update-changes';
import { accounts } from '@/lib/records/account';
import { type Draft, type Editing, newDraft } from '@/lib/records/draft';
import { readHabits } from '@/lib/records/habits';
import type { Loaded, PostAddress } from '@/lib/records/published';
import type { Habits } from '@/lib/servers/server';
import { read } from '@/lib/storage/database';
import { editableContent } from './editable-content';

/** A missing content is either none or a secret. WordPress keeps it back, with the type, for posts written in its editor. */
function isWithheld(source: Mf2, type: PostType, known?: Post): boolean {
  if (source.properties.content || type === 'like' || type === 'repost') return false;
  if (known) return known.content.trim() !== '' || (type === 'note' && !!source.properties.name);
  return source.type.length === 0 || type === 'note' || type === 'article';
}

/** The draft in which a published post is edited. Needs a DOM. */
export function editDraft(
  address: PostAddress,
  loaded: Loaded,
  usual: ContentFormat,
  now: number,
  habits: Habits = {},
): Draft {
  const { accountId, url } = address;
  const { source, assumed, known, risk } = loaded;
  const discovered = discoverType(source);
  const isContentWithheld = assumed !== 'record' && isWithheld(source, discovered, known?.post);
  const isArticle = discovered === 'note' && isContentWithheld && source.properties.name;
  const read = fromMf2(source, {
    base: url,
    type: typeAsWritten(isArticle ? 'article' : discovered, known?.post.type),
  });
  const { contentFormat, content, isHtml } = editableContent(
    source.properties.content?.[0],
    known,
    usual,
    habits,
  );
  const original = withHeldFields({
    ...read,
    content,
    isHtml,
    // What has no field stays on the site, untouched.
    foreign: undefined,
    // Unset would mean the account's default targets, and syndicate the post again.
    syndicateTo: read.syndicateTo ?? [],
    channel: read.channel || textOf(source.properties.channel?.[0]),
    destination: address.destination ?? known?.post.destination ?? '',
  });
  const editing: Editing = {
    url,
    source,
    original,
    isContentWithheld,
    contentFormat,
    assumed,
    risk,
    loadedAt: now,
  };
  return newDraft(accountId, original, { editing });
}

/** Loads a post into a draft, or finds the edit of it that is under way, and returns the draft's id. */
export async function startEdit(address: PostAddress, { isFresh = false } = {}): Promise<string> {
  const now = Date.now();
  const loaded = await send('posts.load', { ...address, isFresh });
  if ('draftId' in loaded) return loaded.draftId;
  const usual = (await accounts.get(address.accountId))?.settings.contentFormat ?? 'text';
  const habits = await read((tx) => readHabits(tx, address.accountId, loaded.source));
  return send('posts.open', { draft: editDraft(address, loaded, usual, now, habits) });
}

import { send } from '@/lib/extension/messages';
import { discoverType, typeAsWritten } from '@/lib/post/discovery';
import { fromMf2, withHeldFields } from '@/lib/post/from-mf2';
import { type Mf2, textOf } from '@/lib/post/mf2';
import type { Post, ServerPostType } from '@/lib/post/post';
import { discoverSiteType, siteFieldsOf, withoutEmptyMap } from '@/lib/post/site-types';
import type { PostType } from '@/lib/post/types';
import type { ContentFormat } from '@/lib/post/update-changes';
import { accounts, capabilities } from '@/lib/records/account';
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
  offered?: ServerPostType[],
): Draft {
  const { accountId, url } = address;
  const { source, assumed, known, risk } = loaded;
  const discovered = discoverType(source);
  const siteType = known?.post.siteType ?? discoverSiteType(source, discovered, offered);
  const isContentWithheld =
    assumed !== 'record' && isWithheld(source, siteType ? 'own' : discovered, known?.post);
  const isArticle = discovered === 'note' && isContentWithheld && source.properties.name;
  const read = fromMf2(source, {
    base: url,
    type: siteType ? 'own' : typeAsWritten(isArticle ? 'article' : discovered, known?.post.type),
    siteType,
  });
  const siteFields = siteFieldsOf(read, offered);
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
    foreign: withoutEmptyMap(
      Object.entries(read.foreign ?? {}).filter(([name]) => siteFields.includes(name)),
    ),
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
  const offered = (await capabilities.get(address.accountId))?.postTypes;
  return send('posts.open', { draft: editDraft(address, loaded, usual, now, habits, offered) });
}

// The post types that an account offers. The composer and its first frame both follow this.
import type { Capabilities } from '@/lib/micropub/capabilities';
import { serverType } from '@/lib/micropub/server-type';
import { blankPost, type Post, type ServerPostType } from '@/lib/post/post';
import { type PostType, postTypes, typeNames } from '@/lib/post/types';
import { t } from '@/lib/strings/t';
import type { AccountSettings } from './account';

export interface TypeChoice {
  type: PostType;
  /** Set for a type that only the site knows. */
  own?: ServerPostType;
  /** It is under "More". */
  isRare: boolean;
}

export function typeChoices(
  capabilities: Capabilities,
  shown?: string[] | null,
  siteType?: ServerPostType,
): TypeChoice[] {
  const all = new Map<string, ServerPostType | undefined>();
  for (const name of typeNames) all.set(name, undefined);
  // A draft's own type stays on offer when the site has stopped listing it.
  for (const entry of [...(capabilities.postTypes ?? []), siteType])
    if (entry && !all.has(entry.type)) all.set(entry.type, entry);
  return [...all].map(([name, own]) => ({
    type: name as PostType,
    own,
    isRare: shown ? !shown.includes(name) : !!(own ?? postTypes[name as PostType].isRare),
  }));
}

/** Our name for a type, the site's if it differs, and whether the site lists types but not this one. */
export function typeLabel(
  { type, own }: TypeChoice,
  capabilities: Capabilities,
): { ours: string; theirs: string; isUnlisted: boolean } {
  const offered = own ?? serverType(type, capabilities);
  const ours = own?.name ?? t(`type_${type}`);
  // A server's stock name is the type's own, in English, and should not hide the translation.
  const theirs =
    offered?.type === type && ![type, ours.toLowerCase()].includes(offered.name.toLowerCase())
      ? offered.name
      : '';
  return { ours, theirs, isUnlisted: !offered && !!capabilities.postTypes?.length };
}

/** What a new draft holds. */
export function startingPost(capabilities: Capabilities, settings?: AccountSettings): Post {
  const shown = typeNames.filter((each) => settings?.shownTypes?.includes(each) ?? true);
  const type = shown.find((each) => serverType(each, capabilities)) ?? shown[0] ?? 'note';
  return blankPost({ type, ...settings?.lastChoices });
}

import type { PostList } from '@/lib/micropub/source';
import { addressKey } from '@/lib/post/address';
import { htmlToText } from '@/lib/post/html-text';
import { renderMarkdown } from '@/lib/post/markdown';
import { isRecord, member, type Mf2, textOf } from '@/lib/post/mf2';
import { comparableText } from '@/lib/post/text';
import { targetProperties } from '@/lib/post/properties';
import { webUrl } from '@/lib/post/url';

/** How many of the site's newest posts are asked for. */
export const listLimit = 20;

/** Servers keep dates to the second. */
export const dateSlackMs = 1000;

export type Lookup =
  | { kind: 'found'; url?: string; duplicate?: { url?: string } }
  | { kind: 'absent' | 'cannot-tell' };

const edgeLength = 24;

const first = (item: Mf2, name: string): string => textOf(item.properties[name]?.[0]);
const dateOf = (item: Mf2): number => Date.parse(first(item, 'published'));

/** Content may come back as it was sent, rendered or escaped; each reading counts. */
function readings(item: Mf2, render: boolean): string[] {
  const content = item.properties.content?.[0];
  const text = textOf(content);
  const html =
    isRecord(content) && typeof content.html === 'string'
      ? content.html
      : render
        ? renderMarkdown(text)
        : text;
  return [comparableText(text), comparableText(htmlToText(html))].filter(Boolean);
}

/** Servers tidy the URL that a post answers: its scheme, case, escapes, last slash and query. */
function targetOf(item: Mf2): string {
  // A work or a place may have only a name.
  const said = (name: string): string =>
    first(item, name) || textOf(member(item.properties[name]?.[0], 'name'));
  const name = targetProperties.find(said);
  return name ? `${name} ${addressKey(said(name)).toLowerCase()}` : '';
}

const pageOf = (target: string): string => comparableText(target.replace(/[?#].*|%[\da-f]{2}/g, ''));

function traits(item: Mf2, render = false): { texts: string[]; name: string; target: string; file: string } {
  return {
    texts: readings(item, render),
    name: comparableText(first(item, 'name')),
    target: targetOf(item),
    // Some servers make media URLs relative.
    file: (first(item, 'photo') || first(item, 'audio') || first(item, 'video')).split('/').pop()!,
  };
}

function likeness(ours: ReturnType<typeof traits>, item: Mf2): 'same' | 'other' | 'unclear' {
  const theirs = traits(item);
  const differs = (trait: 'target' | 'name' | 'file'): boolean =>
    !!ours[trait] && !!theirs[trait] && ours[trait] !== theirs[trait];
  const pairs = ours.texts.flatMap((a) => theirs.texts.map((b) => [a, b] as const));
  if (pairs.some(([a, b]) => a === b))
    return differs('target') || differs('name') || differs('file') ? 'unclear' : 'same';
  if (differs('target')) return pageOf(ours.target) === pageOf(theirs.target) ? 'unclear' : 'other';
  if (ours.texts.length === 0) {
    // Servers often write the text of a like themselves, so its target decides.
    const trait = (['target', 'file', 'name'] as const).find((name) => ours[name]);
    if (trait && ours[trait] === theirs[trait]) return 'same';
    return theirs.target && !ours.target ? 'other' : 'unclear';
  }
  const overlaps = (a: string, b: string): boolean =>
    b.includes(a.slice(0, edgeLength)) || b.includes(a.slice(-edgeLength));
  const isClose =
    pairs.some(([a, b]) => overlaps(a, b) || overlaps(b, a)) ||
    (ours.name !== '' && ours.name === theirs.name);
  const isComparable = theirs.texts.length > 0 || (theirs.target !== '' && !ours.target);
  return isClose || !isComparable ? 'unclear' : 'other';
}

/** Servers that ignore `limit` stop at a round number of their own. */
const mayBeFullPage = (length: number): boolean => length >= listLimit || length % 5 === 0;

/** Tells listed posts apart, also where the list has no URLs. */
export function keyOf(item: Mf2): string {
  return (
    first(item, 'url') ||
    first(item, 'uid') ||
    `${first(item, 'published')} ${first(item, 'name')} ${readings(item, false).at(-1)?.slice(0, 80) ?? ''}`
  );
}

/** The items that `baseline` did not hold, oldest first. */
function newSince(baseline: string[], items: Mf2[]): Mf2[] {
  const unseen = [...baseline];
  return items.toReversed().filter((item) => {
    const index = unseen.indexOf(keyOf(item));
    if (index >= 0) unseen.splice(index, 1);
    return index < 0;
  });
}

/** What lies below the known posts of a page may be old, and have moved up after a deletion. */
function perhapsOld(baseline: string[], items: Mf2[]): Mf2[] {
  const lastKnown = items.findLastIndex((item) => baseline.includes(keyOf(item)));
  return mayBeFullPage(baseline.length) && lastKnown >= 0 ? items.slice(lastKnown + 1) : [];
}

/** Whether the list would have to show `sent` if the site had it. */
function wouldShow(sent: Mf2, { items, next }: PostList, sentAt: number): boolean {
  const mayBeHidden =
    first(sent, 'post-status') === 'draft' ||
    !['', 'public'].includes(first(sent, 'visibility')) ||
    first(sent, 'mp-channel') !== '' ||
    dateOf(sent) > sentAt + 60_000;
  // A site with no database lists nothing, whatever it holds.
  if (mayBeHidden || items.length === 0) return false;
  const oldest = dateOf(items.at(-1)!);
  const reachesBack = oldest <= dateOf(items[0]!) && oldest < (dateOf(sent) || sentAt) - 60_000;
  return reachesBack || (!(next && 'after' in next) && !mayBeFullPage(items.length));
}

/** Looks for `sent` among the posts that are new since `baseline`. In doubt the answer is "cannot tell". */
export function recognize(sent: Mf2, list: PostList, baseline: string[] | undefined, sentAt: number): Lookup {
  const ours = traits(sent, true);
  const isRecent = (item: Mf2): boolean => dateOf(item) >= sentAt - dateSlackMs;
  const fresh = baseline ? newSince(baseline, list.items) : list.items.filter(isRecent).toReversed();
  // A list that runs from old to new has its new posts at the bottom, which their dates show.
  const old = perhapsOld(baseline ?? [], list.items).filter((item) => !isRecent(item));
  const judged = fresh.map((item) => ({
    url: webUrl(first(item, 'url')),
    likeness: likeness(ours, item),
    isNew: !old.includes(item),
  }));
  const [found, duplicate] = judged.filter((item) => item.likeness === 'same' && item.isNew);
  if (found) return { kind: 'found', url: found.url, duplicate: duplicate && { url: duplicate.url } };
  const isAbsent =
    baseline && judged.every((item) => item.likeness === 'other') && wouldShow(sent, list, sentAt);
  return { kind: isAbsent ? 'absent' : 'cannot-tell' };
}

/** Posts with equal subjects could be mistaken for one another in a list, so they are sent one at a time. */
export function similarityKey(content: string, url: string): string {
  return comparableText(content.slice(0, 200)).slice(0, edgeLength) || url;
}

import { addressKey, hostKey } from './address';
import { escapeHtml, escapeMarkdown, linkDestination } from './escape';
import type { Post } from './post';
import { lineStart } from './text-edit';
import { fold } from './text';
import { webUrl } from './url';

/** Someone to mention. Has a nickname or an address. */
export interface Person {
  name: string;
  url?: string;
  /** What the user's site knows them by, without the `@`. */
  nickname?: string;
}

const mostSuggestions = 5;

/** The `@` and the one or two words before the cursor. In an email address or a URL, something comes before the `@`. */
export function mentionAt(text: string, cursor: number): { from: number; typed: string } | undefined {
  const line = text.slice(Math.max(lineStart(text, cursor), cursor - 80), cursor);
  const typed =
    /(?<=^|[\s(“‘«—、。，！？（「]|(?:^|\s)["'*_~]+)[@＠]((?:[\p{L}\p{N}\p{M}_.'’-]+(?: [\p{L}\p{M}'’-]+)?)?)$/u.exec(
      line,
    )?.[1];
  // A full stop ends the sentence, until more of a host name follows.
  return typed === undefined || typed.endsWith('.') ? undefined : { from: cursor - typed.length - 1, typed };
}

/** The author of the page that a post answers, if there is an address to link them by. */
export function authorOf({ context }: Post): Person[] {
  const url = webUrl(context?.author?.url);
  return url ? [{ name: context?.author?.name || hostKey(url), url }] : [];
}

export const personKey = ({ url, nickname }: Person): string => (url ? addressKey(url) : `@${nickname}`);

/** Each person once, where they first appear. The site's nickname for them wins. */
export function distinctPeople(people: Person[]): Person[] {
  const byKey = new Map<string, Person>();
  for (const person of people)
    if (!byKey.has(personKey(person)) || person.nickname) byKey.set(personKey(person), person);
  return [...byKey.values()];
}

/** Those whose name or nickname starts so come first, then those with such a later word or site. */
export function matchPeople(people: Person[], typed: string): Person[] {
  const wanted = fold(typed);
  const rank = ({ name, nickname = '', url = '' }: Person): number => {
    const [full, short] = [fold(name), fold(nickname)];
    if (short && short === wanted) return 3;
    if (full.startsWith(wanted) || short.startsWith(wanted)) return 2;
    return Number(full.replaceAll('-', ' ').includes(` ${wanted}`) || hostKey(url).startsWith(wanted));
  };
  const ranks = Map.groupBy(people, rank);
  return [3, 2, 1].flatMap((each) => ranks.get(each) ?? []).slice(0, mostSuggestions);
}

export function mentionText({ name, url = '', nickname }: Person, isHtml?: boolean): string {
  if (nickname) return `@${nickname}`;
  return isHtml
    ? `<a href="${escapeHtml(url)}">${escapeHtml(name)}</a>`
    : `[${escapeMarkdown(name)}](${linkDestination(url)})`;
}

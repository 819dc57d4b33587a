import { type Mf2, textOf } from '@/lib/post/mf2';
import { fold } from '@/lib/post/text';

export interface Neighbour {
  url: string;
  title: string;
  time: number;
}

/** The last part of an address, without an extension. Empty where the post is named in the query. */
export function slugOf(url: string): string {
  const { pathname = '', search } = URL.parse(url) ?? {};
  return search
    ? ''
    : pathname
        .replace(/\/$|\.\w{3,4}$/, '')
        .split('/')
        .pop()!;
}

const day = 86_400_000;
const latinWords = (text: string): string[] =>
  fold(text)
    .replace(/['’]/g, '')
    .match(/[a-z\d]+/g) ?? [];
/** What the server names a post after. */
const opening = (title: string): string => latinWords(title).slice(0, 5).join('-');

/**
 * The slug to send where a post would overwrite another with the same one. Empty if the server's own is safe.
 * `neighbours` are the posts known to exist, which are all those after `knownSince`. `mark` is unique to this post.
 */
export function freeSlug(
  sent: Mf2,
  neighbours: Neighbour[],
  knownSince: number,
  mark: string,
  now: number,
): string {
  const [wanted, title, published] = ['mp-slug', 'name', 'published'].map((name) =>
    textOf(sent.properties[name]?.[0]),
  );
  // An untitled post is named after its date, which is unique only if the server picks it.
  if (!wanted && !title) return published ? mark : '';
  const slug = latinWords(wanted || title!)
    .slice(0, 16)
    .join('-');
  // The server drops or respells other scripts, so only a mark makes sure.
  if (!slug || /(?!\p{Script=Latin})\p{L}/u.test(wanted || title!))
    return [slug, mark].filter(Boolean).join('-');

  const time = Date.parse(published!) || now;
  const rivals = neighbours.filter(
    (other) => !/\/\d{4}\/\d\d\/\d\d\//.test(other.url) || Math.abs(other.time - time) < 2 * day,
  );
  const isTaken = rivals.some(
    (other) => slugOf(other.url) === slug || latinWords(other.title).join('-') === slug,
  );
  // The site's day may begin in any time zone.
  const isDoubtful = knownSince > time - day;
  // A backdated post is likely an import, whose slug is worth keeping.
  if (isTaken || (isDoubtful && now - time < day)) return `${slug}-${mark}`;
  return (
    wanted || (isDoubtful || rivals.some((other) => opening(other.title) === opening(title!)) ? slug : '')
  );
}

import { addressKey, hostKey } from '@/lib/post/address';
import { cleanUrl } from '@/lib/post/clean-url';
import { webUrl, withoutFragment } from '@/lib/post/url';
import { read } from '@/lib/storage/database';
import { accounts, capabilities } from './account';
import type { PostAddress } from './published';

interface Home {
  accountId: string;
  url: string;
}

/** Each account's profile, and each of its blogs that is named by an address. */
function homes(): Promise<Home[]> {
  return read(async (tx) => {
    const found: Home[] = [];
    for (const { id } of await tx.all(accounts)) {
      const blogs = (await tx.get(capabilities, id))?.destinations?.map(({ uid }) => uid) ?? [];
      found.push(...[id, ...blogs].filter((url) => webUrl(url)).map((url) => ({ accountId: id, url })));
    }
    return found;
  });
}

export async function ownHosts(): Promise<string[]> {
  return [...new Set((await homes()).map(({ url }) => new URL(url).hostname.replace(/^www\./, '')))];
}

/** A page's address as its site knows it. On a blog, `ref` only ever tells where a link came from. */
export function postUrlOf(pageUrl: string): string {
  return withoutFragment(cleanUrl(pageUrl, undefined, ['ref']));
}

/** The account that a page could be a post of. Of several on one host, the one with the longest matching path. */
export async function ownerOf(pageUrl: string): Promise<PostAddress | undefined> {
  if (!webUrl(pageUrl)) return undefined;
  const url = postUrlOf(pageUrl);
  const key = addressKey(url);
  const host = hostKey(url);
  const sameHost = (await homes())
    .map((home) => ({ ...home, key: addressKey(home.url) }))
    .filter((home) => hostKey(home.url) === host);
  if (key === host || sameHost.some((home) => home.key === key)) return undefined;
  // A profile need not be above the posts: in WordPress it can be an author page.
  const fit = (home: { key: string }): number => (key.startsWith(`${home.key}/`) ? home.key.length : 0);
  const [best] = sameHost.sort((a, b) => fit(b) - fit(a));
  return (
    best && {
      accountId: best.accountId,
      url,
      destination: best.url === best.accountId ? undefined : best.url,
    }
  );
}

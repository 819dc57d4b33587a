import { query } from '@/lib/micropub/client';
import { readContacts } from '@/lib/micropub/contacts';
import { authorOf, distinctPeople, type Person } from '@/lib/post/mentions';
import { published } from '@/lib/records/published';
import { withToken } from './authorized';

/** The site's contacts, or those that match `typed`. Null when it gives no list. */
export async function siteContacts(accountId: string, typed: string): Promise<Person[] | null> {
  // Micro.blog searches by `filter`, and Drupal by `search`.
  const params = { q: 'contact', ...(typed && { filter: typed, search: typed }) };
  const result = await withToken(accountId, (site) => query(site, params, 5000), { isProbe: true });
  return (result.kind === 'ok' && readContacts(result.value)) || null;
}

/** The authors of the pages that this account has answered, the latest first. */
export async function answeredAuthors(accountId: string): Promise<Person[]> {
  const records = (await published.all()).filter((each) => each.accountId === accountId && !each.deletedAt);
  return distinctPeople(
    records.sort((a, b) => b.publishedAt - a.publishedAt).flatMap(({ post }) => authorOf(post)),
  );
}

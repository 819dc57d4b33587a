import { query } from './client';
import { ok, type Result, type Site } from './result';
import { asStandard, listPosts } from './source';
import { type Mf2, textOf } from '@/lib/post/mf2';
import { readSource } from '@/lib/post/read-source';
import { webUrl } from '@/lib/post/url';

interface Options {
  destination?: string;
  properties?: string[];
}

export async function fetchSource(site: Site, url: string, options: Options = {}): Promise<Result<Mf2>> {
  const { destination, properties } = options;
  const reply = await query(site, {
    q: 'source',
    url,
    properties,
    'mp-destination': destination || undefined,
  });
  if (reply.kind !== 'ok') return reply;
  const source = readSource(reply.value, url);
  return source ? ok(asStandard(source, site)) : { kind: 'refused', cause: 'rejected' };
}

/** The new address of a post that moved while the answer that said so was lost. */
export async function findMoved(site: Site, source: Mf2, destination?: string): Promise<string | undefined> {
  const name = ['uid', 'published'].find((property) => source.properties[property]);
  if (!name) return undefined;
  const list = await listPosts(site, { limit: 100, destination });
  const mark = ({ properties }: Mf2): string => textOf(properties[name]?.[0]);
  const [match, rival] =
    list.kind === 'ok' ? list.value.items.filter((item) => mark(item) === mark(source)) : [];
  return match && !rival ? webUrl(textOf(match.properties.url?.[0])) : undefined;
}

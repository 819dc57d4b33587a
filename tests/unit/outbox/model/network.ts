// Stands in for the network and the sites behind it, with every fault that the outbox is meant to survive.
import { after, below, oneOf, random, sleep, world } from './world';

export interface ModelSite {
  list: 'with-urls' | 'without-urls' | 'always-empty' | 'none';
  faultRate: number;
  downSince: number;
  downUntil: number;
  isTokenGood: boolean;
  /** The list leaves out the slug, by which only the test can tell two posts with the same words apart. */
  posts: { content: string; published: string; slug?: string }[];
  /** Posts that arrived and are still being stored. */
  storing: number;
}

export const sites = new Map<string, ModelSite>();
/** How often each kind of trouble came up, to show that the schedules reach them all. */
export const tally = new Map<string, number>();
export const count = (name: string) => tally.set(name, (tally.get(name) ?? 0) + 1);
export const hooks = { onPost: (_slug: string, _site: ModelSite) => {} };

export function takeDown(site: ModelSite, duration: number) {
  Object.assign(site, { downSince: world.now, downUntil: world.now + duration });
}

const faults = [
  { name: 'busy', status: 503 },
  { name: 'throttled', status: 429, headers: { 'retry-after': '2' } },
  { name: 'refused', status: 422 },
  { name: 'revoked', status: 401 },
  { name: 'error', status: 500 },
  { name: 'stored, then error', status: 500, stores: true },
  { name: 'gateway gave up', status: 504, stores: true, isSlow: true },
  { name: 'dropped', kind: 'network-error' },
  { name: 'stored, then dropped', kind: 'network-error', stores: true },
  { name: 'dropped while storing', kind: 'network-error', stores: true, isSlow: true },
  { name: 'stored, then crashed', kind: 'network-error', stores: true, crashes: true },
  { name: 'never answers', kind: 'timeout' },
  { name: 'stored, never answers', kind: 'timeout', stores: true },
];

function reply(url: string, status: number, body = {}, headers = {}) {
  const bytes = new TextEncoder().encode(JSON.stringify(body));
  return { kind: 'reply', status, url, headers: new Map(Object.entries(headers)), bytes };
}

function list(site: ModelSite, url: string) {
  if (site.list === 'none') return reply(url, 400, { error: 'invalid_request' });
  const items = site.posts.map(({ content, published }, index) => ({
    properties: {
      content: [content],
      published: [published],
      ...(site.list === 'with-urls' && { url: [`${url}/${index}`] }),
    },
  }));
  const newestFirst = items
    .toReversed()
    .toSorted((a, b) => Date.parse(b.properties.published[0]!) - Date.parse(a.properties.published[0]!));
  return reply(url, 200, { items: site.list === 'always-empty' ? [] : newestFirst.slice(0, 20) });
}

async function create(site: ModelSite, url: string, body: string) {
  const { content, published, 'mp-slug': slug } = JSON.parse(body).properties;
  const fault: any =
    random() < site.faultRate ? oneOf(faults) : { name: 'created', status: 201, stores: true };
  count(fault.name);
  if (fault.status === 401) site.isTokenGood = false;
  if (fault.crashes) takeDown(site, below(600_000));
  if (fault.stores) {
    site.storing++;
    // The site goes on whether or not the background is still there.
    after(fault.isSlow ? below(20_000) : 0, () => {
      site.storing--;
      site.posts.push({
        slug: slug[0],
        content: content[0],
        published: published?.[0] ?? new Date(world.now).toISOString(),
      });
    });
  }
  await sleep(fault.kind === 'timeout' ? 25_000 : 1 + below(300));
  return fault.kind
    ? { kind: fault.kind }
    : reply(
        url,
        fault.status,
        {},
        { ...fault.headers, ...(fault.status === 201 && { location: `${url}/${slug[0]}` }) },
      );
}

export async function request(address: string, { method = 'GET', body }: any) {
  const url = address.split('?')[0]!;
  const site = sites.get(url)!;
  if (method === 'POST') hooks.onPost(JSON.parse(body).properties['mp-slug'][0], site);
  await sleep(below(50));
  if (world.now < site.downUntil) return { kind: 'network-error' };
  if (method === 'HEAD' || !site.isTokenGood) return reply(url, 401);
  if (method === 'POST') return create(site, url, body);
  const answer =
    random() < site.faultRate / 5
      ? oneOf([{ kind: 'timeout' }, reply(url, 500), reply(url, 503, {}, { 'retry-after': '1' })])
      : list(site, url);
  await sleep(below(50));
  return answer;
}

export const utf8 = ({ bytes }: { bytes: Uint8Array }) => new TextDecoder().decode(bytes);

import { expect, test } from 'vitest';
import { connected, skipAhead, startSite } from './background';
import { accounts, capabilities, categories } from '@/lib/records/account';
import { refreshCapabilities } from '@/lib/background/accounts/capability-cache';

const config = 'GET /micropub?q=config';
const hour = 3_600_000;

test('what the config leaves out is asked for', async () => {
  const site = await startSite({
    config: { categories: ['cats'], 'post-types': [{ type: 'note', name: 'Note' }] },
  });
  site.route(config, () => Response.json({}));
  await connected(site);
  expect(await capabilities.get(site.url)).toMatchObject({ postTypes: [{ type: 'note' }], syndicateTo: [] });
  expect(await categories.get(site.url)).toEqual(['cats']);
});

test('the answer lasts a day, stays readable while it is reloaded, and can be forced', async () => {
  const site = await connected(await startSite({ config: { visibility: ['public'] } }));
  site.settings.config = { visibility: ['private'] };
  skipAhead(23 * hour);
  await refreshCapabilities(site.url);
  expect(site.received(config)).toHaveLength(1);

  skipAhead(2 * hour);
  const held = site.fault({ on: config, hang: true });
  const reloads = [refreshCapabilities(site.url), refreshCapabilities(site.url)];
  await held.reached;
  expect((await capabilities.get(site.url))!.visibility).toEqual(['public']);
  held.release();
  await Promise.all(reloads);
  expect((await capabilities.get(site.url))!.visibility).toEqual(['private']);
  await refreshCapabilities(site.url, true);
  expect(site.received(config)).toHaveLength(3);
});

test.each([
  [500, 'Oops'],
  [400, { error: 'invalid_request' }],
  [403, { error: 'forbidden' }],
  [200, '<h1>A page</h1>'],
  [200, { data: { error: 'invalid_request', status: 400 } }],
])('a site that answers every query with %i %j is connected, and unknown', async (status, body) => {
  const site = await startSite();
  site.fault({ on: 'GET /micropub', status, body, times: 99 });
  await connected(site);
  const { fetchedAt: _, hasConfig, ...known } = (await capabilities.get(site.url))!;
  expect([known, hasConfig, (await accounts.get(site.url))!.status]).toEqual([{}, false, 'connected']);
});

test('an outage takes nothing away', async () => {
  const site = await connected(await startSite({ config: { categories: ['cats'] } }));
  const before = await capabilities.get(site.url);
  site.fault({ on: config, status: 502 });
  expect(await refreshCapabilities(site.url, true)).toMatchObject({ status: 502 });
  expect(await capabilities.get(site.url)).toEqual(before);

  site.route(config, () => Response.json({}));
  site.fault({ on: 'GET /micropub?q=category', status: 502 });
  await refreshCapabilities(site.url, true);
  expect(await categories.get(site.url)).toEqual(['cats']);
});

test('a media endpoint on plain http elsewhere gets no token', async () => {
  const site = await connected(await startSite({ config: { 'media-endpoint': 'http://media.example/' } }));
  expect((await capabilities.get(site.url))!.mediaEndpoint).toBeUndefined();
});

import sharp from 'sharp';
import type { Site } from '../servers/index.ts';
import { button, chooseType, contentOf, expect, field, type Page, test } from './harness';

async function publish(page: Page, site: Site) {
  const before = site.posts.length;
  await button(page, 'Post').click();
  await expect.poll(() => site.posts).toHaveLength(before + 1);
  await expect(page.getByRole('status').locator(`a[href="${site.posts.at(-1)!.url}"]`)).toBeVisible();
  return site.posts.at(-1)!;
}

for (const server of ['demoBlog', 'indiekit'] as const) {
  test(`every type is stored by ${server}${server === 'demoBlog' ? '' : ' @extended'}`, async ({
    pinion,
    sites,
  }) => {
    const site = await sites[server]();
    const target = site.serve('/target', '<title>A page</title>');
    await pinion.connect(site);
    const page = await pinion.openPopout();
    const write = async (type: string, values: Record<string, string>) => {
      await chooseType(page, type);
      for (const [name, value] of Object.entries(values)) await field(page, name).fill(value);
    };

    await write('Note', { Content: '100% sure: 1 + 1 — ünïcode', Tags: '#one, two' });
    let stored = await publish(page, site);
    expect(contentOf(stored)).toBe('100% sure: 1 + 1 — ünïcode');
    expect(stored.properties.category).toEqual(['one', 'two']);
    expect(stored.properties).not.toHaveProperty('name');

    await write('Article', { Title: 'On feathers', Content: 'First **bold** words.' });
    stored = await publish(page, site);
    expect([stored.properties.name, contentOf(stored)]).toEqual([['On feathers'], 'First **bold** words.']);

    await write('Reply', { URL: target.replace('http://', ' '), Content: 'I agree.' });
    stored = await publish(page, site);
    expect([stored.properties['in-reply-to'], contentOf(stored)]).toEqual([[target], 'I agree.']);

    await write('Bookmark', { URL: target, Title: 'Worth keeping' });
    expect((await publish(page, site)).properties).toMatchObject({
      'bookmark-of': [target],
      name: ['Worth keeping'],
    });

    for (const type of ['Like', 'Repost']) {
      await write('Article', { Title: 'Left behind', Content: 'Left behind' });
      await write(type, { URL: target });
      await publish(page, site);
      expect(site.posts.at(-1)!.properties[`${type.toLowerCase()}-of`]).toEqual([target]);
      expect(site.received('POST /micropub').at(-1)!.json.properties).toEqual({
        [`${type.toLowerCase()}-of`]: [target],
      });
    }

    await write('Quote', { URL: target, Content: 'Their words.' });
    stored = await publish(page, site);
    expect(stored.properties['in-reply-to']).toEqual([target]);
    expect(contentOf(stored)).toBe(`> Their words.\n>\n> — [${target.slice(7)}](${target})`);

    await write('Photo', { Content: 'A square' });
    const buffer = await sharp({ create: { width: 8, height: 8, channels: 3, background: 'teal' } })
      .png()
      .toBuffer();
    await page
      .locator('input[type=file]')
      .setInputFiles({ name: 'square.png', mimeType: 'image/png', buffer });
    await field(page, 'Alt text').fill('Teal');
    expect((await publish(page, site)).properties.photo).toMatchObject([{ alt: 'Teal' }]);

    await button(page, 'More').click();
    await write('RSVP', { URL: target });
    await page.getByRole('radio', { name: 'Maybe' }).check();
    expect((await publish(page, site)).properties).toMatchObject({
      rsvp: ['maybe'],
      'in-reply-to': [target],
    });

    await write('Event', { Title: 'Website club', Starts: '2030-01-02T18:00' });
    await field(page, 'UTC offset').selectOption('+02:00');
    stored = await publish(page, site);
    expect(stored).toMatchObject({
      type: ['h-event'],
      properties: { name: ['Website club'], start: ['2030-01-02T18:00:00+02:00'] },
    });
  });
}

test('follows the types, names and requirements that the site advertises @extended', async ({
  pinion,
  sites,
}) => {
  const types = [
    { type: 'reply', name: 'Response', 'required-properties': ['category', 'summary', 'published'] },
    { type: 'like', name: 'Like' },
  ];
  const site = await sites.scriptable({ config: { 'post-types': types } });
  await pinion.connect(site);
  const page = await pinion.openPopout();
  await expect(page.getByRole('radio', { name: 'Response (Reply)' })).toBeChecked();
  await expect(page.getByRole('radio', { name: 'Note' })).toHaveAccessibleDescription(/does not list/);

  await field(page, 'URL').fill('not an address');
  await button(page, 'Post').click();
  await expect(field(page, 'URL')).toBeFocused();
  await expect(field(page, 'URL')).toHaveAccessibleDescription(/not a web address/);
  await expect(field(page, 'Content')).toHaveAccessibleDescription('Write something first.');
  await expect(field(page, 'Tags')).toHaveAccessibleDescription(/site requires/);
  await expect(field(page, 'Summary')).toHaveAccessibleDescription(/site requires/);
  expect(site.received('POST /micropub')).toEqual([]);

  for (const [name, value] of Object.entries({
    URL: 'example.com/a',
    Content: 'Yes',
    Tags: 'x',
    Summary: 'Short',
  }))
    await field(page, name).fill(value);
  expect((await publish(page, site)).properties['in-reply-to']).toEqual(['https://example.com/a']);
});

test('switching account keeps the writing and swaps the targets @extended', async ({ pinion, sites }) => {
  const first = await sites.scriptable({
    config: { 'syndicate-to': [{ uid: 'a', name: 'First network', checked: true }] },
  });
  const second = await sites.scriptable({
    host: '127.0.0.2',
    config: { 'syndicate-to': [{ uid: 'b', name: 'Second network' }] },
  });
  await pinion.connect(first);
  await pinion.connect(second);
  const page = await pinion.openPopout();
  await field(page, 'Account').selectOption(first.url);
  await field(page, 'Content').fill('Kept across sites');
  await expect(field(page, 'First network')).toBeChecked();
  await field(page, 'Account').selectOption(second.url);
  await field(page, 'Second network').check();
  await publish(page, second);
  expect(second.received('POST /micropub')[0]!.json.properties).toEqual({
    content: ['Kept across sites'],
    'mp-syndicate-to': ['b'],
  });
  expect(first.posts).toEqual([]);
});

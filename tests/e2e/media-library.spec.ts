import type { Page } from '@playwright/test';
import { quarters } from '../media-files';
import { button, chooseType, expect, expectAccessible, screenshot, test } from './harness';
import { altFields, loadedPictures, photoComposer, photosOf, publish } from './media-steps';

const tiles = (page: Page) => page.getByRole('dialog').getByRole('listitem');

for (const [server, count] of [
  ['indiekit', 30],
  ['demoBlog', 3],
] as const) {
  test(`reuses a picture from the library of ${server} @extended`, async ({ pinion, sites }) => {
    const site = await sites[server]();
    const headers = { authorization: `Bearer ${await site.issueToken()}` };
    const png = await quarters().png().toBuffer();
    for (let index = 0; index < count; index++) {
      const body = new FormData();
      body.set('file', new File([png], `picture-${index}.png`, { type: 'image/png' }));
      await fetch(`${site.url}media`, { method: 'POST', headers, body });
    }
    await pinion.connect(site);
    const popup = await pinion.openPopup();
    await chooseType(popup, 'Photo');
    await button(popup, 'Library').click();
    if (count > 24) {
      await expect(tiles(popup)).toHaveCount(24);
      await button(popup, 'Show more').click();
    }
    await expect(tiles(popup)).toHaveCount(count);
    await expect(button(popup, 'Show more')).toBeHidden();
    const { url } = site.uploads[1]!;
    await button(popup, url.split('/').at(-1)!).click();
    await expect.poll(() => loadedPictures(popup, 'dialog')).toBeGreaterThan(2);
    await expectAccessible(popup);
    await screenshot(popup, `media-library-${server}`);
    await button(popup, 'Attach').click();
    await altFields(popup).fill('Used again');
    await publish(popup, site);
    expect(photosOf(site)).toEqual([{ url, alt: 'Used again' }]);
    expect(site.uploads).toHaveLength(count);
  });
}

test('follows a cursor, survives a failure, and sends another host no cookies unasked @extended', async ({
  pinion,
  site,
  sites,
}) => {
  const cdn = await sites.scriptable({ host: '127.0.0.2' });
  const png = await quarters().png().toBuffer();
  const urls = Array.from({ length: 26 }, (_, index) => cdn.serve(`/${index}.png`, png, 'image/png'));
  site.route('GET /media', ({ query }) =>
    Response.json(
      query.get('after') === 'page two'
        ? { items: urls.slice(24).map((url) => ({ url })) }
        : { items: urls.slice(0, 24).map((url) => ({ url })), paging: { after: 'page two' } },
    ),
  );
  await pinion.connect(site);
  await pinion.context.addCookies([
    { name: 'visitor', value: '1', domain: '127.0.0.2', path: '/', sameSite: 'None', secure: true },
  ]);
  const composer = await photoComposer(pinion);
  site.fault({ on: 'GET /media', status: 400, body: { error: 'invalid_request' } });
  await button(composer, 'Library').click();
  await expect(composer.getByRole('alert')).toContainText('does not list its uploads');
  await button(composer, 'Retry').click();
  await button(composer, 'Show more').click();
  await expect(tiles(composer)).toHaveCount(26);

  await button(composer, /^Show previews from 127.0.0.2/).waitFor();
  expect(cdn.requests.filter(({ headers }) => headers.cookie ?? headers.referer)).toEqual([]);
  await button(composer, /^Show previews/).click();
  await expect.poll(() => loadedPictures(composer, 'dialog')).toBeGreaterThan(5);
});

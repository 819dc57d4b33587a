import { photo, secret } from '../media-files';
import { expect, test } from './harness';
import { altFields, photosOf, publish, rows } from './media-steps';

declare const chrome: any;

test.use({ headed: true });

test('a right-clicked image is copied, and its host is asked for only when nothing else works @extended', async ({
  pinion,
  site,
  sites,
}) => {
  const pageHost = await sites.scriptable({ host: '127.0.0.2' });
  const imageHost = await sites.scriptable({ host: '127.0.0.3' });
  // Long enough to cross from the page in several pieces.
  const jpeg = Buffer.concat([await photo(), Buffer.alloc(2_500_000)]);
  imageHost.route(
    'GET /open.jpg',
    () => new Response(jpeg, { headers: { 'access-control-allow-origin': '*' } }),
  );
  const sources = {
    own: pageHost.serve('/own.jpg', jpeg, 'image/jpeg'),
    open: `${imageHost.url}open.jpg`,
    embedded: `data:image/jpeg;base64,${(await photo()).toString('base64')}`,
    closed: imageHost.serve('/closed.jpg', jpeg, 'image/jpeg'),
  };
  const markup = Object.entries(sources).map(([alt, src]) => `<img alt="${alt}" src="${src}">`);
  await pinion.connect(site);
  const page = await pinion.open(pageHost.serve('/gallery', markup.join('')));
  const origins = async () =>
    (await (await pinion.worker()).evaluate(() => chrome.permissions.getAll())).origins;

  for (const [index, alt] of Object.keys(sources).entries()) {
    const rightClick = () => pinion.contextMenu(page.getByAltText(alt));
    expect(await origins()).toEqual(['http://127.0.0.1/*']);
    await (alt === 'closed' ? pinion.acceptPermissionPrompt(rightClick) : rightClick());
    const popup = await pinion.popup();
    await expect(altFields(popup)).toHaveValue(alt);
    await publish(popup, site);
    expect(photosOf(site)).toEqual([{ url: site.uploads[index]!.url, alt }]);
    expect(site.uploads[index]!.bytes.includes(secret)).toBe(false);
    await pinion.desktop.press('Escape');
    await expect.poll(() => pinion.isPopupOpen()).toBe(false);
  }
  expect(await origins()).toEqual(['http://127.0.0.1/*', 'http://127.0.0.3/*']);
});

test('an image whose host is refused is posted by its address @extended', async ({ pinion, site, sites }) => {
  const imageHost = await sites.scriptable({ host: '127.0.0.3' });
  const url = imageHost.serve('/closed.jpg', await photo(), 'image/jpeg');
  await pinion.connect(site);
  const page = await pinion.open(site.serve('/gallery', `<img alt="A boat" src="${url}">`));
  await pinion.contextMenu(page.getByAltText('A boat'));
  // The prompt dims the rest of the browser, and ignores keys at first.
  const isPrompting = () => pinion.desktop.brightnessAt(1260, 5) <= 160;
  await expect.poll(isPrompting).toBe(true);
  await expect
    .poll(async () => isPrompting() && (await pinion.desktop.press('Escape'), true), {
      intervals: [1000],
    })
    .toBe(false);
  const popup = await pinion.popup();
  await expect(rows(popup)).toContainText('linked');
  await publish(popup, site);
  expect(photosOf(site)).toEqual([{ url, alt: 'A boat' }]);
  expect(site.uploads).toEqual([]);
});

import sharp from 'sharp';
import { photo, secret } from '../media-files';
import { button, expect, expectAccessible, screenshot, test } from './harness';
import { altFields, photoComposer, photosOf, publish, rows, storedFileCount } from './media-steps';

const twoPhotos = async () => ({ 'one.jpg': await photo(), 'two.png': await photo({ format: 'png' }) });

test('without a media endpoint, files and alt text go in one multipart request @extended', async ({
  pinion,
  sites,
}) => {
  const site = await sites.micropubExpress();
  await pinion.connect(site);
  const composer = await photoComposer(pinion, await twoPhotos());
  await altFields(composer).nth(1).fill('Only the second');
  await expect(composer.getByText('it may ignore the alt text')).toBeVisible();
  await publish(composer, site);

  const { body, headers } = site.received('POST /micropub').at(-1)!;
  const form = await new Response(body, { headers: { 'content-type': headers['content-type']! } }).formData();
  expect(form.getAll('mp-photo-alt[]')).toEqual(['', 'Only the second']);
  expect(site.uploads.map(({ name }) => name.replace(/-\w+/, ''))).toEqual(['one.jpg', 'two.png']);
  expect(site.uploads.filter(({ bytes }) => bytes.includes(secret))).toEqual([]);
});

for (const server of ['demoBlog', 'indiekit'] as const) {
  test(`a photo post written offline reaches ${server} after a restart @extended`, async ({
    pinion,
    sites,
  }) => {
    const site = await sites[server]();
    await pinion.connect(site);
    await site.goDown();
    const composer = await photoComposer(pinion, await twoPhotos());
    await altFields(composer).first().fill('Written on a train');
    await button(composer, 'Post').click();
    await expect(composer.getByRole('alert')).toContainText('could not be reached');

    await pinion.restart(() => site.comeBack());
    await pinion.openOptions('outbox');
    await expect.poll(() => site.posts.length, { timeout: 45_000 }).toBe(1);
    expect(photosOf(site)).toEqual([
      { url: site.uploads[0]!.url, alt: 'Written on a train' },
      { url: site.uploads[1]!.url, alt: '' },
    ]);
    for (const { bytes } of site.uploads)
      expect(await sharp(bytes).raw().toBuffer()).toHaveLength(120 * 80 * 3);
  });
}

test('shows progress, can be cancelled, and does not repeat a finished upload @extended', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  const composer = await photoComposer(pinion, await twoPhotos());
  const first = site.fault({ on: 'POST /media', hang: true });
  const second = site.fault({ on: 'POST /media', hang: true });
  await button(composer, 'Post').click();
  await first.reached;
  await expect(composer.getByRole('status').filter({ hasText: 'Uploading file 1 of 2' })).toBeVisible();
  first.release();
  await second.reached;
  await expect(composer.getByRole('status').filter({ hasText: 'Uploading file 2 of 2' })).toBeVisible();
  await expect(composer.getByText(/^Sending [\d.]+ \w+\. Time so far: 0:(?!00)/)).toBeVisible();
  await screenshot(composer, 'media-progress');
  await button(composer, /^Cancel/).click();

  const outbox = await pinion.openOptions('outbox');
  await button(outbox, /^(Retry|Send)/).waitFor();
  expect(site.posts).toEqual([]);
  await button(outbox, /^(Retry|Send)/).click();
  await expect.poll(() => site.posts.length).toBe(1);
  expect(site.received('POST /media').filter(({ text }) => text.includes('filename="one-'))).toHaveLength(1);
  expect(photosOf(site).map(({ url }: any) => url)).toEqual(site.uploads.map(({ url }) => url));
});

test('an upload goes on after the background is stopped @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const composer = await photoComposer(pinion, await twoPhotos());
  const held = site.fault({ on: 'POST /media', hang: true });
  await button(composer, 'Post').click();
  await held.reached;
  await pinion.stopWorker();
  await pinion.openPopout();
  await expect.poll(() => site.posts.length, { timeout: 45_000 }).toBe(1);
  expect(photosOf(site)).toHaveLength(2);
});

test('the media endpoint may be on another host and answer 202 @extended', async ({ pinion, sites }) => {
  const store = await sites.scriptable({ host: '127.0.0.2' });
  const location = `${store.url}later.jpg`;
  store.route('POST /upload', () => new Response(null, { status: 202, headers: { location } }));
  const site = await sites.scriptable({ config: { 'media-endpoint': `${store.url}upload` } });
  await pinion.approveHost(store.url);
  await pinion.connect(site);
  const composer = await photoComposer(pinion, { 'one.jpg': await photo() });
  await button(composer, 'Post').click();
  await expect(composer.getByRole('alert')).toContainText('127.0.0.2, and Pinion needs your permission');
  const opened = pinion.context.waitForEvent('page');
  await button(composer, 'Allow uploads…').click();
  const allow = button(await opened, 'Allow access');
  await allow.click();
  await expect(allow).toBeHidden();
  await button(composer, 'Retry').click();
  await expect.poll(() => site.posts).toHaveLength(1);
  expect(photosOf(site)).toEqual([{ url: location, alt: '' }]);
  expect(store.received('POST /upload').at(-1)!.headers.authorization).toMatch(/^Bearer /);
});

test('a 413 is explained, and scaling down gets the photo through @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const composer = await photoComposer(pinion, { 'big.jpg': await photo({ width: 3200, height: 800 }) });
  site.fault({ on: 'POST /media', status: 413, body: '<h1>Request Entity Too Large</h1>', times: 2 });
  await button(composer, 'Post').click();
  await expect(composer.getByRole('alert')).toContainText('larger than your site accepts');
  await button(composer, 'Scale down to 1,600 px and retry').waitFor();
  await expectAccessible(composer);
  await screenshot(composer, 'media-too-large');
  await button(composer, 'Scale down to 1,600 px and retry').click();
  await button(composer, 'Scale down to 1,024 px and retry').waitFor();

  await button(await pinion.openOptions('outbox'), 'Scale down to 1,024 px and retry').click();
  await expect.poll(() => site.posts.length).toBe(1);
  expect(await sharp(site.uploads[0]!.bytes).metadata()).toMatchObject({ width: 1024, height: 256 });
});

test('files stay with their draft across a restart, and go when it is erased @extended', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  await photoComposer(pinion, await twoPhotos());
  await expect((await pinion.openOptions('drafts')).getByText('one.jpg')).toBeVisible();
  await pinion.restart();
  const composer = await pinion.openPopout();
  await expect(rows(composer)).toHaveCount(2);
  await composer.close();

  const drafts = await pinion.openOptions('drafts');
  await button(drafts, /^Delete/).click();
  await drafts.getByText(/^Recently removed/).click();
  expect(await storedFileCount(drafts)).toBe(2);
  await button(drafts, /^(Erase|Delete for)/).click();
  await expect.poll(() => storedFileCount(drafts)).toBe(0);
});

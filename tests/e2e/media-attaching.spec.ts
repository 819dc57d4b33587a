import { truncate, writeFile } from 'node:fs/promises';
import type { Locator } from '@playwright/test';
import { bytesOf, mp3, photo, pngClaiming, quarters } from '../media-files';
import {
  button,
  chooseType,
  content,
  contentOf,
  expect,
  expectAccessible,
  screenshot,
  test,
} from './harness';
import {
  altFields,
  attach,
  choose,
  loadedPictures,
  photoComposer,
  photosOf,
  publish,
  rows,
  storedFileCount,
} from './media-steps';

function drop(target: Locator, what: { bytes?: number[]; uri?: string }) {
  return target.evaluate((element, { bytes, uri }) => {
    const dataTransfer = new DataTransfer();
    if (bytes) dataTransfer.items.add(new File([Uint8Array.from(bytes)], 'dropped.jpg'));
    if (uri) {
      dataTransfer.setData('text/uri-list', uri);
      dataTransfer.setData('text/html', `<img src="${uri}">`);
    }
    element.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, what);
}

test('attaches by paste, drop and address', async ({ pinion, site }) => {
  await pinion.connect(site);
  const png = await quarters().png().toBuffer();
  const [dragged, typed] = ['/dragged.png', '/typed'].map((path) => site.serve(path, png, 'image/png'));
  const composer = await pinion.openPopout();
  await content(composer).fill('Four ways');
  await composer.evaluate(
    (bytes) =>
      navigator.clipboard.write([
        new ClipboardItem({ 'image/png': new Blob([Uint8Array.from(bytes)], { type: 'image/png' }) }),
      ]),
    [...png],
  );
  await content(composer).press('ControlOrMeta+v');
  await expect(rows(composer)).toHaveCount(1);
  await drop(content(composer), { bytes: [...(await photo())] });
  await expect(rows(composer)).toHaveCount(2);
  await drop(content(composer), { uri: dragged });
  await expect(rows(composer)).toHaveCount(3);

  await button(composer, 'From the web').click();
  const address = composer.getByLabel('Address of the file');
  await address.fill('javascript:alert(1)');
  await address.press('Enter');
  await expect(composer.getByRole('alert')).toContainText('not a web address');
  await address.fill(` ${typed!.replace('http://', '')} `);
  await address.press('Enter');
  await expect.poll(() => loadedPictures(composer, '.attachment')).toBe(4);

  await publish(composer, site);
  expect(photosOf(site).map(({ url }: any) => url)).toEqual([
    ...site.uploads.map(({ url }) => url),
    dragged,
    typed,
  ]);
  expect(site.uploads.map(({ type }) => type)).toEqual(['image/png', 'image/jpeg']);
});

test('the toolbar popup holds many photos with Post in view @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const popup = await pinion.openPopup();
  await chooseType(popup, 'Photo');
  await button(popup, 'Choose files').waitFor();
  await screenshot(popup, 'media-popup-empty');
  const jpeg = await photo();
  const names = ['harbour.jpg', `${'a very long name '.repeat(6)}.jpg`, 'three.jpg', 'four.jpg', 'five.jpg'];
  await attach(popup, Object.fromEntries(names.map((name) => [name, jpeg])));
  await altFields(popup).first().fill('Boats in the harbour');
  await expect(button(popup, 'Post')).toBeInViewport({ ratio: 1 });
  await expectAccessible(popup);
  await screenshot(popup, 'media-popup');

  await button(popup, 'Move harbour.jpg down').press('Enter');
  await expect(altFields(popup).nth(1)).toHaveValue('Boats in the harbour');
  await expect(button(popup, 'Move harbour.jpg down')).toBeFocused();
});

test('a picture goes into an article where the cursor is @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const composer = await photoComposer(pinion, { 'chart.png': await photo({ format: 'png' }) });
  await chooseType(composer, 'Article');
  await composer.getByLabel('Title', { exact: true }).fill('With a chart');
  await content(composer).fill('Before\n\n\n\nAfter');
  await content(composer).press('ArrowUp');
  await content(composer).press('ArrowUp');
  await button(composer, 'Insert chart.png in the text').click();
  await altFields(composer).fill('Sales [up]');
  await button(composer, 'Preview').click();
  await expect
    .poll(() => composer.getByRole('img', { name: 'Sales [up]' }).evaluate((img: any) => img.naturalWidth))
    .toBe(120);
  await screenshot(composer, 'media-inline');
  const properties = await publish(composer, site);
  expect(contentOf(site.posts[0]!)).toBe(`Before\n\n![Sales \\[up\\]](${site.uploads[0]!.url})\n\nAfter`);
  expect(properties.photo).toBeUndefined();
});

test('a refusal names the file and the cause, and leaves the draft alone @extended', async ({
  pinion,
  site,
}, info) => {
  await pinion.connect(site);
  const jpeg = await photo();
  const composer = await photoComposer(pinion, { 'kept.jpg': jpeg });
  await content(composer).fill('Still here');
  const png = await quarters().png().toBuffer();
  await choose(composer, {
    'empty.jpg': Buffer.alloc(0),
    'cut.jpg': jpeg.subarray(0, -50),
    'scrambled.png': Buffer.from(png).fill(7, png.indexOf('IDAT') + 4, png.length - 20),
    'text.jpg': bytesOf('Hello'),
    'silent.mp3': bytesOf(mp3(0, { TIT2: 'A tag' }), 'and no sound'),
    'vast.png': await pngClaiming(12_000, 9000),
    'good.jpg': jpeg,
  });
  await expect(rows(composer)).toHaveCount(2);
  const alert = composer.getByRole('alert');
  await expect(alert).toHaveText(
    /empty.jpg” is empty.*cut.jpg” is damaged.*scrambled.png” is damaged.*text.jpg” is damaged, or is not.*silent.mp3” is damaged.*vast.png” is 12000 × 9000.*100 megapixels/,
  );

  const huge = info.outputPath('huge.mp3');
  await writeFile(huge, mp3(1));
  await truncate(huge, 500_000_001);
  await composer.locator('.attachments input[type=file]').setInputFiles(huge);
  await expect(alert).toContainText('“huge.mp3” is larger than 500 MB');
  await truncate(huge, 0);

  await choose(
    composer,
    Object.fromEntries(Array.from({ length: 19 }, (_, index) => [`${index}.jpg`, jpeg])),
  );
  await expect(alert).toContainText('room for 18 more');
  await expect(content(composer)).toHaveValue('Still here');
  expect(await storedFileCount(composer)).toBe(2);
});

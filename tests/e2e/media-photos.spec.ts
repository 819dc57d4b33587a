import exifr from 'exifr';
import sharp from 'sharp';
import { animation, heic, photo, quarterColours, quarters, secret } from '../media-files';
import { button, expect, expectAccessible, screenshot, test } from './harness';
import { altFields, attach, photoComposer, photosOf, publish, storedFileCount } from './media-steps';

for (const server of ['demoBlog', 'indiekit'] as const) {
  test(`photos reach ${server} clean, upright, scaled and with their own alt text @extended`, async ({
    pinion,
    sites,
  }) => {
    const site = await sites[server]();
    await pinion.connect(site);
    const large = await photo({ width: 3000, height: 1500, orientation: 6 });
    const small = await photo({ orientation: 8 });
    expect((await exifr.gps(large)).latitude).toBe(51.5);

    const composer = await photoComposer(pinion, { 'IMG.PNG': large });
    await attach(composer, { 'IMG.PNG': small, 'unwanted.jpg': small });
    await altFields(composer).nth(1).fill('The small one');
    await button(composer, 'Remove unwanted.jpg').click();
    await button(composer, 'Move IMG.PNG up').nth(1).click();
    await expect(altFields(composer).first()).toHaveValue('The small one');
    await expect(composer.getByText('A photo has no alt text yet')).toBeVisible();
    expect(site.received('POST /media')).toEqual([]);

    await publish(composer, site);
    const [first, second] = site.uploads;
    expect(photosOf(site)).toEqual([
      { url: first!.url, alt: 'The small one' },
      { url: second!.url, alt: '' },
    ]);
    expect(first!.name).not.toBe(second!.name);
    for (const [upload, original, size] of [
      [first!, small, { width: 80, height: 120 }],
      [second!, large, { width: 1280, height: 2560 }],
    ] as const) {
      expect(upload.name).toMatch(/\.jpg$/);
      expect(await exifr.gps(upload.bytes)).toBeUndefined();
      expect(upload.bytes.includes(secret)).toBe(false);
      expect((await sharp(upload.bytes).metadata()).autoOrient).toEqual(size);
      expect(await quarterColours(upload.bytes)).toEqual(await quarterColours(original));
    }
    await expect.poll(() => storedFileCount(composer)).toBe(0);
  });
}

test('scaling keeps every orientation, wide colours, transparency and animation @extended', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  const size = { width: 3200, height: 200 };
  const formats = ['jpeg', 'png', 'webp'] as const;
  const stills = await Promise.all([
    ...[1, 2, 3, 4, 5, 6, 7, 8].map((orientation) =>
      photo({ ...size, orientation, format: formats[orientation % 3], profile: 'p3' }),
    ),
    photo({ ...size, profile: 'cmyk' }),
  ]);
  const clear = await Promise.all(
    (['png', 'webp'] as const).map((format) =>
      quarters(3200, 200).ensureAlpha(0.5).toFormat(format).toBuffer(),
    ),
  );
  const moving = await Promise.all([animation('gif', 3200), animation('webp', 3200)]);
  const files = Object.fromEntries(
    [...stills, ...clear, ...moving].map((bytes, index) => [`file ${index}`, bytes]),
  );
  await publish(await photoComposer(pinion, files), site);

  const sent = site.uploads.map(({ bytes }) => bytes);
  const corner = async (bytes: Buffer) => [
    ...(await sharp(bytes).autoOrient().extract({ left: 20, top: 20, width: 1, height: 1 }).raw().toBuffer()),
  ];
  for (const [index, original] of stills.entries()) {
    const [before, after] = [await sharp(original).metadata(), await sharp(sent[index]).metadata()];
    const { width, height } = before.autoOrient;
    expect(after).toMatchObject({ format: before.format, width: width * 0.8, height: height * 0.8 });
    expect(after.exif).toBeUndefined();
    expect(await quarterColours(sent[index]!)).toEqual(await quarterColours(original));
    if (before.space === 'cmyk') continue;
    expect(after.icc).toEqual(before.icc);
    const wanted = await corner(original);
    const drift = (await corner(sent[index]!)).slice(0, 3).map((value, at) => Math.abs(value - wanted[at]!));
    expect(Math.max(...drift)).toBeLessThan(8);
  }
  for (const bytes of sent.slice(9, 11)) {
    expect((await sharp(bytes).metadata()).width).toBe(2560);
    expect(Math.abs((await corner(bytes))[3]! - 128)).toBeLessThan(3);
  }
  for (const bytes of sent.slice(11))
    expect(await sharp(bytes).metadata()).toMatchObject({ pages: 3, width: 3200 });
  expect(sent.filter((bytes) => bytes.includes(secret))).toEqual([]);
});

test('metadata goes out only by choice or with a warning @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const settings = await pinion.openOptions('preferences');
  await settings.getByLabel('Keep the original metadata').check();
  await expectAccessible(settings);
  await screenshot(settings, 'media-preferences');
  const original = await photo({ width: 3200, height: 200, orientation: 6 });

  const composer = await photoComposer(pinion, { 'a.jpg': original, 'b.jpg': heic() });

  await expect(composer.getByText('Photos keep their metadata')).toBeVisible();
  await expectAccessible(composer);
  await screenshot(composer, 'media-warnings');
  await publish(composer, site);
  const [scaled, untouched] = site.uploads;
  expect((await exifr.gps(scaled!.bytes)).latitude).toBe(51.5);
  expect((await sharp(scaled!.bytes).metadata()).autoOrient).toEqual({ width: 160, height: 2560 });
  expect(await quarterColours(scaled!.bytes)).toEqual(await quarterColours(original));
  expect(untouched).toMatchObject({ type: 'image/heic', bytes: heic() });

  await settings.getByLabel('Scale photos down to').selectOption('Original size');
  await publish(await photoComposer(pinion, { 'a.jpg': original }), site);
  expect(site.uploads[2]!.bytes.equals(original)).toBe(true);
});

import { writeFile } from 'node:fs/promises';
import type { Page } from 'puppeteer-core';
import sharp from 'sharp';
import { mediaFixture, mp3, photo, quarterColours, quarters, secret } from '../media-files';
import { click, control, expect, fill, test, textOf, valueOf } from './harness/firefox';

/** WebDriver does not report the file dialog of an extension page, so the files go straight to its input. */
async function chooseFiles(page: Page, ...paths: string[]) {
  await control(page, 'Choose files');
  await (await page.$('input[type=file]'))!.uploadFile(...paths);
}

test.describe('with a real window', () => {
  test.use({ headed: true });

  test('attaches from the real popup: by paste in place, and by file dialog in a tab @extended', async ({
    pinion,
    blog,
  }, info) => {
    const settings = await pinion.connect(blog);
    const original = await photo({ width: 3200, height: 400, orientation: 6, profile: 'p3' });
    const path = info.outputPath('phone.jpg');
    await writeFile(path, original);
    await settings.evaluate(
      (bytes) =>
        navigator.clipboard.write([
          new ClipboardItem({ 'image/png': new Blob([Uint8Array.from(bytes)], { type: 'image/png' }) }),
        ]),
      [...(await quarters().png().toBuffer())],
    );

    const popup = await pinion.openPopup();
    await expect.poll(() => popup.focused()).toBe('Content');
    await popup.type('From the popup');
    await popup.press('ctrl+v');
    await expect.poll(() => popup.value('Alt text')).toBe('');
    await popup.screenshot('media-firefox-popup');
    await popup.evaluate(({ document }) =>
      document.querySelector<HTMLElement>('.add-attachments button')!.focus(),
    );
    await popup.press('Return');

    const tab = await pinion.findPage('attach=1');
    expect(await valueOf(tab, 'Content')).toBe('From the popup');
    await expect.poll(() => tab.evaluate(() => document.activeElement!.textContent)).toBe('Choose files');
    await chooseFiles(tab, path);
    await expect.poll(() => textOf(tab, '.attachment')).toContain('phone.jpg');
    await fill(tab, 'Alt text', 'Pasted');
    await click(tab, 'Post');

    await expect.poll(() => blog.posts.length).toBe(1);
    const [pasted, chosen] = blog.uploads;
    expect(blog.posts[0]!.properties.photo).toEqual([{ url: pasted!.url, alt: 'Pasted' }, chosen!.url]);
    expect(chosen!.bytes.includes(secret)).toBe(false);
    const { icc } = await sharp(original).metadata();
    expect(await sharp(chosen!.bytes).metadata()).toMatchObject({ width: 320, height: 2560, icc });
    expect(await quarterColours(chosen!.bytes)).toEqual(await quarterColours(original));
  });

  test('copies right-clicked images from the page’s host and from another @extended', async ({
    pinion,
    site,
    sites,
  }) => {
    const hosts = [
      await sites.scriptable({ host: '127.0.0.2' }),
      await sites.scriptable({ host: '127.0.0.3' }),
    ];
    const jpeg = await photo();
    const images = hosts.map(
      (host, index) =>
        `<img id="i${index}" alt="Image ${index}" src="${host.serve('/a.jpg', jpeg, 'image/jpeg')}">`,
    );
    await pinion.connect(site);
    const page = await pinion.open(hosts[0]!.serve('/gallery', images.join('')));
    for (const index of [0, 1]) {
      await pinion.contextMenu(page, `#i${index}`, /image|photo/i);
      const popup = await pinion.popup();
      await expect.poll(() => popup.value('Alt text')).toBe(`Image ${index}`);
      await popup.press('ctrl+Return');
      await expect.poll(() => site.posts.length).toBe(index + 1);
      expect(site.uploads[index]!.bytes.includes(secret)).toBe(false);
      await popup.press('Escape');
      await expect.poll(() => popup.isOpen()).toBe(false);
    }
  });
});

test('reads audio tags, and scales transparent pictures @extended', async ({ pinion, site }, info) => {
  await pinion.connect(site);
  const files = {
    'episode.mp3': mp3(5, { TIT2: 'Episode one' }),
    'cover.webp': await quarters(3200, 200).ensureAlpha(0.5).webp().toBuffer(),
    'cover.png': await quarters(3200, 200).ensureAlpha(0.5).png().toBuffer(),
  };
  for (const [name, bytes] of Object.entries(files)) await writeFile(info.outputPath(name), bytes);
  const composer = await pinion.open('popup.html?popout=1&attach=1');
  await chooseFiles(composer, ...Object.keys(files).map((name) => info.outputPath(name)));
  await expect.poll(() => textOf(composer, '.attachment')).toContain('cover.png');
  await click(composer, 'Post');
  await expect.poll(() => site.posts.length).toBe(1);
  expect(site.posts[0]!.properties).toMatchObject({ name: ['Episode one'], 'id3-duration': ['5'] });
  for (const { bytes } of site.uploads.slice(1)) {
    expect(await sharp(bytes).metadata()).toMatchObject({ width: 2560, hasAlpha: true });
  }
});

test('counts the bytes of an upload, without cookies, and takes no token to another host @extended', async ({
  pinion,
  site,
  sites,
}, info) => {
  const elsewhere = await sites.scriptable({ host: '127.0.0.2' });
  await pinion.connect(site);
  await pinion.open(site.serve('/cookie', '<script>document.cookie = "visitor=1"</script>'));
  await writeFile(info.outputPath('episode.mp3'), mp3(125));
  const composer = await pinion.open('popup.html?popout=1&attach=1');
  await chooseFiles(composer, info.outputPath('episode.mp3'));
  await expect.poll(() => textOf(composer, '.attachment')).toContain('episode.mp3');
  await fill(composer, 'Title', 'Episode');

  const held = site.fault({ on: 'POST /media', hang: true });
  const location = `${elsewhere.origin}/moved`;
  site.route('POST /media', () => new Response(null, { status: 307, headers: { location } }));
  const cors = { 'access-control-allow-origin': '*', 'access-control-allow-headers': '*' };
  elsewhere.route('OPTIONS /moved', () => new Response(null, { status: 204, headers: cors }));
  elsewhere.route('POST /moved', () =>
    Response.json({ url: `${location}.mp3` }, { status: 201, headers: cors }),
  );
  await click(composer, 'Post');
  await held.reached;
  await expect.poll(() => textOf(composer, '[role=status]')).toContain('Sent 2 MB of 2 MB');
  held.release();

  await expect.poll(() => site.posts[0]?.properties.audio).toEqual([`${location}.mp3`]);
  expect(site.received('POST /media')[0]!.headers).toHaveProperty('authorization');
  expect(site.received('POST /media')[0]!.headers).not.toHaveProperty('cookie');
  expect(elsewhere.received('POST /moved')[0]!.headers).not.toHaveProperty('authorization');
});

test('takes files as phones and browsers make them, and sends no place @extended', async ({
  pinion,
  site,
}, info) => {
  await pinion.connect(site);
  const names = ['no-end-marker.jpg', 'browser-recording.webm', 'photo.heic', 'tagged.mp4'];
  await writeFile(info.outputPath('half.jpg'), mediaFixture(names[0]!).subarray(0, -1000));
  for (const name of names) await writeFile(info.outputPath(name), mediaFixture(name));
  const composer = await pinion.open('popup.html?popout=1&attach=1');
  await chooseFiles(composer, ...['half.jpg', ...names].map((name) => info.outputPath(name)));
  await expect.poll(() => textOf(composer, '.attachment')).toContain('tagged.mp4');
  expect(await textOf(composer, '[role=alert]')).toContain('half.jpg” is damaged');
  await click(composer, 'Post');
  await expect.poll(() => site.posts.length).toBe(1);
  expect(site.uploads).toHaveLength(4);
  for (const { bytes } of site.uploads) expect(bytes.toString('latin1')).not.toMatch(/SECRET|12\.34|loci/);
});

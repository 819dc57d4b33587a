import { click, contentOf, control, expect, fill, test, textOf, valueOf } from './harness/firefox';
import { readRecords } from './harness/records';

test.describe(() => {
  // Every name leads to loopback.
  test.use({
    allowsPrivate: true,
    prefs: { 'network.dns.disabled': false, 'network.dns.forceResolve': '127.0.0.1' },
  });

  test('a site on plain http connects, and a private window leads to a composer that works @extended', async ({
    pinion,
    sites,
  }) => {
    const site = await sites.scriptable({ hostName: 'nas.test' });
    const page = pinion.welcome;
    await fill(page, 'Your site', site.url);
    await click(page, 'Connect');
    await click(page, 'Continue without encryption');
    await pinion.allowSignIn();
    await expect.poll(() => textOf(page)).toContain('Connected to nas.test');

    await page.evaluate(`browser.windows.create({ incognito: true, url: '/popup.html?popout=1' })`);
    const refusal = await pinion.findPage('popout=1');
    await expect.poll(() => textOf(refusal)).toContain('Pinion needs a normal window');
    await (await control(refusal, 'Open in a normal window')).evaluate((button) => button.click());
    const composer = await pinion.findPage('private=1');
    await fill(composer, 'Content', 'Over plain http');

    await click(composer, 'More options');
    await (await control(composer, 'Date and time')).focus();
    await composer.keyboard.type('01022030');
    await click(composer, 'Post');
    await expect.poll(() => textOf(composer, '[role=alert]')).toContain('Finish the date');
    expect(await valueOf(composer, 'Content')).toBe('Over plain http');
    await click(composer, 'New draft');
    await fill(composer, 'Content', 'Undated');
    await click(composer, 'Post');
    await expect.poll(() => site.posts.map(contentOf)).toEqual(['Undated']);
  });
});

test.describe(() => {
  test.use({ allowsPrivate: true, prefs: { 'browser.privatebrowsing.autostart': true } });

  test('with "Never remember history", each page says that nothing would last @extended', async ({
    pinion,
  }) => {
    for (const page of [pinion.welcome, await pinion.openPopout()])
      await expect.poll(() => textOf(page, '[role=alert]')).toContain('no sign-in or draft would last');
  });
});

test.describe(() => {
  test.use({ allowsPrivate: true, headed: true });

  test("a private page's menu opens a composer, and stores nothing until the user writes @extended", async ({
    pinion,
    site,
  }) => {
    const settings = await pinion.connect(site);
    const url = site.serve('/cave', '<title>The hidden door</title><h1>Inside</h1>');
    await pinion.contextMenu(await pinion.openPrivately(url), 'h1', /Bookmark/);
    const composer = await pinion.findPage('private=1');
    expect(await valueOf(composer, 'Title')).toBe('The hidden door');
    expect(JSON.stringify(await readRecords(settings as never))).not.toMatch(/cave|hidden door/);
    await click(composer, 'Post');
    await expect.poll(() => site.posts.map(({ properties }) => properties['bookmark-of'])).toEqual([[url]]);
  });
});

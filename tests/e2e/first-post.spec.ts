import { button, contentOf, expect, expectAccessible, field, postNote, screenshot, test } from './harness';

test.describe('with a real keyboard', () => {
  test.use({ headed: true });

  test('install, allow the site, sign in and publish from the toolbar', async ({ pinion, blog }) => {
    const { desktop } = pinion;
    const welcome = pinion.welcome;
    const origins = () => welcome.evaluate(async () => (await chrome.permissions.getAll()).origins);
    await expect(welcome.getByRole('main')).toContainText('Micropub');
    expect(await origins()).toEqual([]);

    await field(welcome, 'Your site').fill(blog.url);
    await pinion.acceptPermissionPrompt(() => button(welcome, 'Connect').click());
    await pinion.allowSignIn();
    await expect(welcome.getByRole('status').filter({ hasText: 'Connected to' })).toBeVisible();
    expect(await origins()).toEqual(['http://127.0.0.1/*']);

    const note = 'Tea at 100% + <b>no markup</b>';
    const popup = await pinion.openPopup({ shortcut: 'alt+shift+m' });
    await expect(field(popup, 'Content')).toBeFocused();
    await desktop.type(note);
    await expect(field(popup, 'Content')).toHaveValue(note);
    await desktop.press('ctrl+Return');

    // The link is read first, since the popup shows it for only a moment.
    const link = popup.getByRole('status').locator(`a[href^="${blog.url}"]`).filter({ visible: true });
    const url = (await link.first().getAttribute('href'))!;
    expect(blog.posts.map(contentOf)).toEqual([note]);
    expect(url).toBe(blog.posts[0]!.url);
    await expect.poll(() => pinion.isPopupOpen(), 'the popup closes by itself').toBe(false);
    await expect((await pinion.open(url)).locator('.h-entry .e-content')).toHaveText(note);
  });
});

test('with no account, the popup points to Connect @extended', async ({ pinion }) => {
  await expectAccessible(pinion.welcome);
  await screenshot(pinion.welcome, 'welcome');
  await pinion.welcome.close();

  const popup = await pinion.openPopup();
  const connect = popup
    .getByRole('button', { name: /^Connect/ })
    .or(popup.getByRole('link', { name: /^Connect/ }));
  await expect(connect).toBeVisible();
  await expectAccessible(popup);
  await screenshot(popup, 'popup-no-account');

  const opened = pinion.context.waitForEvent('page');
  await connect.focus();
  await popup.keyboard.down('Enter').catch(() => {});
  await expect(field(await opened, 'Your site')).toBeVisible();
});

test('a refused note stays in the popup with the reason, and can be put right', async ({ pinion, site }) => {
  await pinion.connect(site);
  site.fault({ status: 400, body: { error: 'invalid_request', error_description: 'Keep it short' } });
  const popup = await pinion.openPopup();
  await field(popup, 'Content').fill('Far too many words');
  await expectAccessible(popup);
  await screenshot(popup, 'popup');
  await button(popup, 'Post').click();

  await expect(popup.getByRole('alert')).toContainText('Keep it short');
  await expect(field(popup, 'Content')).toHaveValue('Far too many words');
  await expectAccessible(popup);
  await screenshot(popup, 'popup-refused');

  await field(popup, 'Content').fill('Fewer');
  await button(popup, 'Post').click();
  await expect.poll(() => site.posts.map(contentOf)).toEqual(['Fewer']);
  await expect.poll(() => pinion.badge()).toBe('');
});

for (const [server, outcome] of [
  ['indiekit', 'may not be live yet'],
  ['micropubExpress', 'Published'],
] as const) {
  test(`a note reaches ${server} @extended`, async ({ pinion, sites }) => {
    const site = await sites[server]();
    await pinion.connect(site);
    const composer = await postNote(pinion, '1 + 1 is 100% two');

    const status = composer.getByRole('status').filter({ hasText: outcome });
    await expect(status).toBeVisible();
    expect(site.posts.map(contentOf)).toEqual(['1 + 1 is 100% two']);
    await expect(status.locator(`a[href="${site.posts[0]!.url}"]`)).toBeVisible();
    await expectAccessible(composer);
  });
}

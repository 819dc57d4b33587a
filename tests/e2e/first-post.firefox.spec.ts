import { click, contentOf, expect, fill, test, textOf } from './harness/firefox';

test.use({ headed: true, prompts: true });

test('install, allow the site, sign in and publish from the toolbar', async ({ pinion, blog }) => {
  const welcome = pinion.welcome;
  const origins = () => welcome.evaluate(async () => (await browser.permissions.getAll()).origins);
  await fill(welcome, 'Your site', blog.url);
  expect(await origins()).toEqual([]);
  await pinion.acceptPermissionPrompt(() => click(welcome, 'Connect'));
  await pinion.allowSignIn();
  await expect.poll(() => textOf(welcome, '[role=status]')).toContain('Connected to');
  expect(await origins()).toEqual(['http://127.0.0.1/*']);

  const note = 'Tea at 100% + <b>no markup</b>';
  const popup = await pinion.openPopup();
  await expect.poll(() => popup.focused()).toBe('Content');
  await popup.type(note);
  await expect.poll(() => popup.value('Content')).toBe(note);
  await popup.screenshot('popup-firefox');
  await popup.press('ctrl+Return');

  const link = () => popup.evaluate(({ document }) => document.querySelector('[role=status] a')?.href);
  await expect.poll(link, { intervals: [50] }).toContain(blog.url);
  expect(blog.posts.map(contentOf)).toEqual([note]);
  await expect.poll(() => popup.isOpen(), 'the popup closes by itself').toBe(false);
  expect(await textOf(await pinion.open(blog.posts[0]!.url), '.h-entry .e-content')).toBe(note);
});

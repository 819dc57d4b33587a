import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { button, expect, expectAccessible, field, type Page, screenshot, test, until } from './harness';

const config = {
  'syndicate-to': [
    { uid: 'm', name: 'Mastodon', checked: true },
    { uid: 'b', name: 'Bluesky' },
  ],
  categories: ['indieweb', 'independence'],
};

async function look(page: Page, name: string) {
  await screenshot(page, name);
  await expectAccessible(page);
}

const size = (page: Page) =>
  page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]);

test('the real popup keeps its size and is accessible in every state @extended', async ({
  pinion,
  sites,
}) => {
  test.slow();
  const site = await sites.scriptable({ config });
  await pinion.connect(site);
  const popup = await pinion.openPopup();
  await expect(field(popup, 'Content')).toBeFocused();
  const first = await size(popup);
  expect(first).toEqual([400, 540]);
  for (const radio of await popup.getByRole('radio').all()) await expect(radio).toBeInViewport({ ratio: 1 });
  await screenshot(popup, 'popup-empty');

  await field(popup, 'Content').fill('Trying **Pinion**: from any page to my own site.');
  await field(popup, 'Tags').pressSequentially('tools, ind');
  await expect(popup.getByRole('option')).toHaveCount(2);
  await screenshot(popup, 'popup-tags');
  site.fault({ status: 503 });
  await button(popup, 'Post').click();
  await expect(popup.getByRole('alert')).toContainText('503');
  await screenshot(popup, 'popup-failed');
  expect(await size(popup)).toEqual(first);
  await button(popup, 'Retry').click();
  await expect(popup.getByRole('status')).toContainText('Published');
  await screenshot(popup, 'popup-published');

  await field(popup, 'Content').fill('The next one');
  await expect(popup.getByRole('status')).toContainText('Previous post: Published');
  await button(popup, 'Dismiss').click();
  await expect(popup.getByRole('status')).toHaveCount(0);
  site.fault({ status: 400, body: 'A reason that goes on. '.repeat(30) });
  await button(popup, 'Post').click();
  await expect(button(popup, 'Write another')).toBeInViewport({ ratio: 1 });
});

test('every composer screen and settings list passes axe in both themes @extended', async ({
  pinion,
  sites,
}) => {
  test.slow();
  const site = await sites.scriptable({ config });
  const page = await pinion.open('popup.html');
  await page.setViewportSize({ width: 400, height: 540 });
  await expect(button(page, 'Connect')).toBeVisible();
  await look(page, 'no-account');
  const settings = await pinion.connect(site);
  await page.bringToFront();

  await field(page, 'Content').fill(
    '## Heading\n\nمرحبا بالعالم\n\n> A *quote* with a [link](https://example.com)\n\n- one\n- two',
  );
  await field(page, 'Tags').pressSequentially('tools, ind');
  await expect(page.getByRole('option')).toHaveCount(2);
  await look(page, 'suggestions');
  await button(page, 'More').click();
  await page.getByRole('radio', { name: 'RSVP' }).check();
  await button(page, 'Post').click();
  await expect(page.getByRole('alert')).toHaveCount(2);
  await look(page, 'faults');
  await page.getByRole('radio', { name: 'Event' }).check();
  await button(page, 'Preview').click();
  await button(page, 'More options').click();
  await expect(field(page, 'Slug')).toBeVisible();
  await look(page, 'options');
  await button(page, 'Drafts').click();
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveCount(1);
  await look(page, 'drafts-dialog');

  const popout = await pinion.openPopout();
  await popout.getByRole('radio', { name: 'Article' }).check();
  await field(popout, 'Title').fill('Writing on my own site');
  await button(popout, 'Preview').click();
  await expect(popout.getByRole('region', { name: 'Preview' }).getByRole('listitem')).toHaveCount(2);
  await look(popout, 'popout');
  site.fault({ status: 422, times: 9 });
  await button(popout, 'Post').click();
  await expect(popout.getByRole('alert')).toContainText('422');
  await button(popout, 'Write another').click();
  await field(popout, 'Content').fill('Another thought');

  await settings.bringToFront();
  for (const section of ['Drafts', 'Outbox', 'Preferences']) {
    await settings.getByRole('link', { name: section }).click();
    await expect(settings.getByRole('heading', { name: section, level: 1 })).toBeVisible();
    await look(settings, `settings-${section.toLowerCase()}`);
  }

  // 200% zoom in a narrow side panel, in forced colours.
  const panel = await pinion.open('sidepanel.html');
  await panel.setViewportSize({ width: 280, height: 420 });
  await panel.emulateMedia({ forcedColors: 'active' });
  await expect(field(panel, 'Content')).toHaveValue('Another thought');
  expect((await size(panel))[0]).toBe(280);
  await screenshot(panel, 'panel-forced-colours');
});

/** Like the popup, the panel shows only on a connection made while it is open. */
async function sidePanel(profile: string): Promise<Page> {
  const [port] = (await readFile(join(profile, 'DevToolsActivePort'), 'utf8')).split('\n');
  return until('the side panel', async () => {
    const connection = await chromium.connectOverCDP(`http://127.0.0.1:${port}`, { noDefaults: true });
    const panel = connection
      .contexts()[0]!
      .pages()
      .find((page) => page.url().endsWith('/sidepanel.html'));
    if (!panel) await connection.close();
    return panel;
  });
}

test.describe('with real keys', () => {
  test.use({ headed: true });

  test('the popup works by keyboard, moves to the side panel, and fits at 200% @extended', async ({
    pinion,
    pinionLaunch,
    site,
  }) => {
    const settings = await pinion.connect(site);
    const { desktop } = pinion;
    const elsewhere = (path: string) => site.serve(path, '<h1>A page</h1>').replace('127.0.0.1', 'localhost');
    await pinion.open(elsewhere('/first'));
    const popup = await pinion.openPopup({ shortcut: 'alt+shift+m' });
    const activate = async (name: string) => {
      await button(popup, name).focus();
      await desktop.press('Return');
    };
    await field(popup, 'Content').fill('Written beside the page');
    await field(popup, 'Tags').fill('gone,');
    await activate('Remove tag gone');
    await expect(field(popup, 'Tags')).toBeFocused();
    await activate('More options');
    await expect(field(popup, 'Summary')).toBeFocused();
    await activate('Drafts');
    await expect(field(popup, 'Search')).toBeFocused();
    await desktop.press('Escape');
    await expect(button(popup, 'Drafts'), 'Escape closes the dialog only').toBeFocused();

    await activate('Open in the side panel');
    await expect.poll(() => pinion.isPopupOpen()).toBe(false);
    const panel = await sidePanel(pinionLaunch.profile);
    await expect(field(panel, 'Content')).toHaveValue('Written beside the page');
    await panel.getByRole('radio', { name: 'Reply' }).check();
    await expect(field(panel, 'URL')).toHaveValue(elsewhere('/first'));
    await pinion.open(elsewhere('/second'));
    await button(panel, 'Use the current tab').click();
    await expect(panel.getByRole('status')).toContainText('only after you press its toolbar button');
    await desktop.click(100, 500);
    await pinion.openPopup({ shortcut: 'alt+shift+m' });
    await desktop.press('Escape');
    await expect.poll(() => pinion.isPopupOpen()).toBe(false);
    await button(panel, 'Use the current tab').click();
    await expect(field(panel, 'URL')).toHaveValue(elsewhere('/second'));
    await expect(field(panel, 'Content')).toHaveValue('Written beside the page');

    await settings.bringToFront();
    await settings.goto('chrome://settings/appearance');
    await settings.evaluate('chrome.settingsPrivate.setDefaultZoom(2)');
    const zoomed = await pinion.openPopup();
    await expect.poll(() => zoomed.evaluate(() => innerHeight)).toBe(300);
    await expect(button(zoomed, 'Post')).toBeInViewport({ ratio: 1 });
    await expect(field(zoomed, 'Content')).toBeInViewport();
    await desktop.screenshot('test-results/screenshots/popup-zoomed.png');
  });
});

import { button, expect, expectAccessible, field, type Page, screenshot, test } from './harness';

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

test('the real popup keeps its size and is accessible in every state', async ({ pinion, sites }) => {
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
});

test('every composer screen and settings list passes axe in both themes', async ({ pinion, sites }) => {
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

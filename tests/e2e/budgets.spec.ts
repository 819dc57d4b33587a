import { content, expect, field, postNote, readRecords, status, test } from './harness';
import { firstLoadBytes } from './harness/first-load.ts';

declare const chrome: any;

test.use({ headed: true });

test('the popup opens on 56,000 bytes of script, and an empty outbox leaves one daily alarm', async ({
  pinion,
  sites,
}) => {
  const site = await sites.scriptable({ config: { 'syndicate-to': [{ uid: 'a', name: 'A network' }] } });
  const settings = await pinion.connect(site);
  const composer = await postNote(pinion, 'Sent and done');
  await expect(status(composer, 'Published')).toBeVisible();
  await content(composer).fill('Half a thought');
  await expect.poll(async () => JSON.stringify(await readRecords(settings, 'draft'))).toContain('Half a');
  await composer.close();

  const bytes = await firstLoadBytes(pinion, site, 'alt+shift+m');
  const popup = await pinion.popup();
  await expect(content(popup)).toHaveValue('Half a thought');
  await expect(field(popup, 'A network')).toBeVisible();
  // Less than Preact and the composer can weigh would mean that the measurement missed them.
  expect(bytes).toBeGreaterThan(20_000);
  expect(bytes).toBeLessThanOrEqual(56_000);

  await expect
    .poll(() => settings.evaluate(() => chrome.alarms.getAll()))
    .toMatchObject([{ name: 'tidy', periodInMinutes: 24 * 60 }]);
});

import { contentOf, expect, fill, test } from './harness/firefox';
import { stallStorage } from './harness/records.ts';

test.use({ headed: true });

test('the popup shows its draft and takes keys before storage answers @extended', async ({
  pinion,
  site,
}) => {
  const settings = await pinion.connect(site);
  const hint = async () => decodeURIComponent(await settings.evaluate(() => browser.action.getPopup({})));
  const composer = await pinion.openPopout();
  await fill(composer, 'Content', 'Half a');
  await expect.poll(hint).toContain('Half a');
  await composer.close();
  await pinion.stopWorker();

  const release = await stallStorage(settings);
  const popup = await pinion.openPopup();
  expect(await popup.value('Content')).toBe('Half a');
  expect(await popup.focused()).toBe('Content');
  expect(await popup.evaluate(({ location }) => location.href)).toBe(pinion.url('popup.html'));
  await popup.type(' thought');
  await expect.poll(() => popup.value('Content')).toBe('Half a thought');
  await popup.screenshot('first-frame-firefox');
  await popup.press('ctrl+Return');
  await release();

  await expect.poll(() => site.posts.map(contentOf)).toEqual(['Half a thought']);
  expect(await hint()).not.toContain('Half a');
});

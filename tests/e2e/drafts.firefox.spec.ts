import { expect, test } from './harness/firefox';

test.use({ headed: true });

test('closing the popup straight after a key loses nothing @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const popup = await pinion.openPopup();
  await expect.poll(() => popup.focused()).toBe('Content');
  await popup.type('Half a though');
  await pinion.desktop.xdotool('key', '--delay', 0, 't', 'Escape');
  await expect.poll(() => popup.isOpen()).toBe(false);

  const reopened = await pinion.openPopup();
  await expect.poll(() => reopened.value('Content')).toBe('Half a thought');
});

import { showOptions } from './data-steps';
import { button, content, contentOf, expect, expectAccessible, type Page, screenshot, test } from './harness';

const paragraph =
  'The tide went out further than anyone had seen, and the whole town walked down to look at it.';

async function openVersions(composer: Page) {
  await showOptions(composer);
  await button(composer, 'Versions').click();
  return composer.getByRole('dialog', { name: 'Versions' });
}

test('a large deletion can be undone from Versions, and so can the restoring', async ({ pinion, site }) => {
  await pinion.connect(site);
  const composer = await pinion.openPopup();
  await content(composer).fill(paragraph);
  await content(composer).press('ControlOrMeta+a');
  await composer.keyboard.type('Never mind');

  const dialog = await openVersions(composer);
  await expect(dialog.getByRole('radio', { name: /Before a deletion/ })).toBeChecked();
  await expect(dialog.getByRole('group', { name: 'Preview' })).toHaveText(paragraph);
  await button(dialog, 'Restore this version').click();
  await expect(content(composer)).toHaveValue(paragraph);

  await openVersions(composer);
  await expect(dialog.getByRole('radio', { name: /Never mind.*Before a restore/ })).toBeChecked();
  await expectAccessible(composer);
  await screenshot(composer, 'versions');
  await button(dialog, 'Restore this version').click();
  await expect(content(composer)).toHaveValue('Never mind');
});

test('a post can be taken back to what it said before an update @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const composer = await pinion.openPopout();
  const edit = () => composer.getByRole('status').getByRole('button', { name: /^Edit/ }).click();
  await content(composer).fill('First wording');
  await button(composer, 'Post').click();
  await edit();
  await expect(content(composer)).toHaveValue('First wording');
  await content(composer).fill('First wording, and more');
  await button(composer, 'Update').click();
  await expect.poll(() => site.posts.map(contentOf)).toEqual(['First wording, and more']);

  await edit();
  await expect(content(composer)).toHaveValue('First wording, and more');
  const dialog = await openVersions(composer);
  await dialog.getByRole('radio', { name: /Before an update/ }).check();
  await button(dialog, 'Restore this version').click();
  await expect(content(composer)).toHaveValue('First wording');
  await button(composer, 'Update').click();
  await expect.poll(() => site.posts.map(contentOf)).toEqual(['First wording']);
});

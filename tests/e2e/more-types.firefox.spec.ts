import { expect, test } from './harness/firefox';
import { book, siteTypes } from './subject-pages';

test.use({ headed: true });

test("posts a book from the page in front, and a site's own type @extended", async ({ pinion, sites }) => {
  const site = await sites.scriptable({ config: { 'post-types': [{ type: 'note' }, ...siteTypes] } });
  await pinion.connect(site);
  await pinion.open(site.serve('/tides', book));
  const popup = await pinion.openPopup();
  const click = async (selector: string) => {
    await expect
      .poll(() => popup.evaluate((view, wanted) => !!view.document.querySelector(wanted), selector))
      .toBe(true);
    await popup.evaluate(
      (view, wanted) => view.document.querySelector<HTMLElement>(wanted)!.click(),
      selector,
    );
  };
  await click('.types button');
  await click('[value=read]');
  await expect.poll(() => popup.value('Creator')).toBe('Harbour Keeper');
  await popup.screenshot('type-read-firefox');
  await popup.press('ctrl+Return');
  await expect.poll(() => site.posts[0]?.properties['read-of']?.[0].properties.name).toEqual(['Tides']);
  await expect.poll(() => popup.text('[role=status]')).toContain('Published');
  await popup.press('Shift_L');

  await click('[value=recipe]');
  await click('.site-field label');
  await popup.type('Flour');
  await expect.poll(() => popup.value('Ingredient')).toBe('Flour');
  await popup.evaluate((view) => view.document.querySelector<HTMLElement>('[name=title]')!.focus());
  await popup.type('Bread');
  await expect.poll(() => popup.value('Title')).toBe('Bread');
  await popup.screenshot('type-own-firefox');
  await popup.press('ctrl+Return');
  await expect
    .poll(() => site.posts[1])
    .toMatchObject({ type: ['h-recipe'], properties: { name: ['Bread'], ingredient: ['Flour'] } });
});

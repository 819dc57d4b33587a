import { click, expect, fill, test, textOf, valueOf } from './harness/firefox';

test.use({ headed: true });

test('formats and tags in the popup, then previews and posts in the pop-out @extended', async ({
  pinion,
  sites,
}) => {
  const site = await sites.scriptable({ config: { categories: ['indieweb'] } });
  await pinion.connect(site);
  const popup = await pinion.openPopup();
  const expectContent = (text: string) => expect.poll(() => popup.value('Content')).toBe(text);
  const focus = (label: string) =>
    popup.evaluate(
      ({ document }, wanted) => document.querySelector<HTMLElement>(`[aria-label="${wanted}"]`)!.focus(),
      label,
    );
  await expect.poll(() => popup.focused()).toBe('Content');
  await popup.type('plain word');
  // Firefox has uses of its own for both keys.
  await popup.press('ctrl+shift+Left', 'ctrl+b');
  await expectContent('plain **word**');
  await popup.press('ctrl+i');
  await expectContent('plain ***word***');
  await popup.press('ctrl+z');
  await expectContent('plain **word**');
  await popup.press('ctrl+End', 'Return', 'Return', 'minus', 'space', 'a', 'Return', 'b');
  const text = 'plain **word**\n\n- a\n- b';
  await expectContent(text);

  await focus('Tags');
  await popup.type('tools, ind');
  await expect.poll(() => popup.text('[role=option]')).toBe('indieweb');
  await popup.press('Down', 'Return');
  await expect.poll(() => popup.text('.chip bdi')).toBe('tools\nindieweb');
  await focus('Pop out into a tab');
  await popup.press('Return');

  const page = await pinion.findPage('popout=1');
  expect(await valueOf(page, 'Content')).toBe(text);
  // An article's preview is rendered in a module worker.
  await click(page, 'Article');
  await fill(page, 'Title', 'Lists');
  await click(page, 'Preview');
  await expect.poll(() => textOf(page, '.preview :is(strong, li)')).toBe('word\na\nb');
  await click(page, 'Post');
  await expect
    .poll(() => site.posts[0]?.properties)
    .toMatchObject({ name: ['Lists'], content: [text], category: ['tools', 'indieweb'] });
});

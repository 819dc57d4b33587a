import { button, expect, field, test } from './harness';

test('formats by key and toolbar, keeps undo, continues lists and links a pasted URL', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  const page = await pinion.openPopout();
  const content = field(page, 'Content');
  const { keyboard } = page;
  await expect(content).toBeFocused();
  await keyboard.type('plain word');
  await keyboard.press('Control+Shift+ArrowLeft');
  await keyboard.press('Control+b');
  await expect(content).toHaveValue('plain **word**');
  await button(page, 'Italic').click();
  await expect(content).toHaveValue('plain ***word***');
  await keyboard.press('Control+z');
  await expect(content).toHaveValue('plain **word**');

  await content.fill('');
  await keyboard.press('Control+Shift+7');
  await keyboard.type('one\ntwo\n\nafter');
  await expect(content).toHaveValue('1. one\n2. two\n\nafter');
  await expect(page.getByText('5 words · 20 characters')).toBeVisible();

  await field(page, 'Title').fill('https://example.com/a');
  await keyboard.press('Control+a');
  await keyboard.press('Control+x');
  await content.fill('read this');
  await keyboard.press('Control+Shift+ArrowLeft');
  await keyboard.press('Control+v');
  await expect(content).toHaveValue('read [this](https://example.com/a)');
});

test('the preview renders, stays inert, and loads other sites’ images only when asked @extended', async ({
  pinion,
  sites,
}) => {
  const hostile = '<img src=x onerror="document.title=\'run\'">';
  const site = await sites.scriptable({
    config: {
      'syndicate-to': [{ uid: 'u', name: hostile }],
      'post-types': [{ type: 'note', name: hostile }],
      categories: [hostile],
    },
  });
  const other = await sites.scriptable({ host: '127.0.0.2' });
  await pinion.connect(site);
  const page = await pinion.openPopout();
  const preview = page.getByRole('region', { name: 'Preview' });
  await field(page, 'Content').fill('See https://a.example/x_y_z and 2 * 3 * 4.\n\nNext *one*');
  await button(page, 'Preview').click();
  await expect(preview.locator('p')).toHaveText(['See https://a.example/x_y_z and 2 * 3 * 4.', 'Next one']);
  await expect(preview.locator('em')).toHaveText(['one']);

  await field(page, 'Content').fill(
    `# Head\n\n![own](${site.url}own.png) ![theirs](${other.url}theirs.png) [bad](javascript:alert(1))\n\n${hostile}<script>document.title='run'</script>` +
      `<iframe src="${other.url}frame"></iframe><p style="background:url(${other.url}css)">styled</p><video poster="${other.url}poster"></video>`,
  );
  await expect(preview.getByRole('heading', { name: 'Head' })).toBeVisible();
  await expect.poll(() => site.received('GET /own.png').length).toBeGreaterThan(0);
  await expect(preview.locator('script, iframe, video, [onerror], [style], a')).toHaveCount(0);
  expect(other.requests).toEqual([]);
  await button(page, 'Load images from other sites').click();
  await expect.poll(() => other.requests.map(({ path }) => path)).toEqual(['/theirs.png']);

  await field(page, 'Tags').fill('<img');
  await page.getByRole('option', { name: hostile }).click();
  await expect(button(page, `Remove tag ${hostile}`)).toBeVisible();
  await expect(page.getByRole('checkbox', { name: hostile })).toBeVisible();
  await expect(page.locator('[onerror]')).toHaveCount(0);
  await expect(page).toHaveTitle('Pinion');
});

test('tags come from the site, history, pasted lists and input methods @extended', async ({
  pinion,
  sites,
}) => {
  const site = await sites.scriptable({ config: { categories: ['behind', 'indieweb', 'Café'] } });
  await pinion.connect(site);
  const page = await pinion.openPopout();
  const tags = field(page, 'Tags');
  await field(page, 'Content').fill('red\ngreen, #blue #RED');
  await page.keyboard.press('Control+a');
  await page.keyboard.press('Control+c');
  await tags.pressSequentially('ind');
  await expect(page.getByRole('option')).toHaveText(['indieweb', 'behind']);
  await tags.press('ArrowDown');
  await tags.press('Enter');
  await tags.press('Control+v');

  const cdp = await pinion.context.newCDPSession(page);
  await cdp.send('Input.imeSetComposition', { text: 'にほん、', selectionStart: 4, selectionEnd: 4 });
  await expect(tags).toHaveValue('にほん、');
  await cdp.send('Input.insertText', { text: '日本、' });
  await tags.pressSequentially('unconfirmed');
  await tags.press('Control+Enter');
  await expect
    .poll(() => site.posts[0]?.properties.category)
    .toEqual(['indieweb', 'red', 'green', 'blue', '日本', 'unconfirmed']);

  await expect(tags).toHaveValue('');
  await tags.pressSequentially('unc');
  await expect(page.getByRole('option')).toHaveText(['unconfirmed']);
});

test('pops out with the same draft and cursor, and shows the preview beside the text @extended', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  const popup = await pinion.openPopup();
  await field(popup, 'Content').fill('Hello world');
  await popup.keyboard.press('Control+ArrowLeft');
  const opened = pinion.context.waitForEvent('page', (page) => page.url().endsWith('popup.html?popout=1'));
  await button(popup, 'Pop out into a tab')
    .click({ noWaitAfter: true })
    .catch(() => {});
  const page = await opened;
  await expect(field(page, 'Content')).toBeFocused();
  await page.keyboard.type('wide ');
  await expect(field(page, 'Content')).toHaveValue('Hello wide world');

  await page.setViewportSize({ width: 1280, height: 800 });
  await button(page, 'Preview').click();
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText('Hello wide world');
  const [text, preview] = await Promise.all([
    field(page, 'Content').boundingBox(),
    page.getByRole('region', { name: 'Preview' }).boundingBox(),
  ]);
  expect(text!.width).toBeGreaterThanOrEqual(480);
  expect(text!.width).toBeLessThanOrEqual(720);
  expect(preview!.x).toBeGreaterThan(text!.x + text!.width);
});

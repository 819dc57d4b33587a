import { choose, download, picture, showOptions } from './data-steps';
import {
  button,
  chooseType,
  content,
  expect,
  expectAccessible,
  field,
  type Page,
  row,
  screenshot,
  test,
} from './harness';
import { attach, publish } from './media-steps';
import { editFromList, send, updatesAt } from './posts-steps';
import { book, cafe, siteTypes } from './subject-pages';

const radio = (page: Page, name: string) => page.getByRole('radio', { name, exact: true });

async function look(page: Page, name: string) {
  await expectAccessible(page);
  await screenshot(page, name);
}

test.describe(() => {
  test.use({ headed: true });

  test('posts a book and a place from the page in front @extended', async ({ pinion, site }) => {
    site.settings.config = { 'post-types': [{ type: 'note' }, ...siteTypes] };
    await pinion.connect(site);
    const url = site.serve('/tides', book + cafe);
    await pinion.open(url);
    const popup = await pinion.openPopup({ shortcut: 'alt+shift+m' });
    await chooseType(popup, 'Read');
    await expect(field(popup, 'Creator')).toHaveValue('Harbour Keeper');
    await radio(popup, 'Want to read').check();
    await look(popup, 'type-read');
    expect(await publish(popup, site)).toMatchObject({
      'read-of': [
        {
          type: ['h-cite'],
          properties: {
            name: ['Tides'],
            author: ['Harbour Keeper'],
            url: [url],
            uid: ['isbn:9783161484100'],
          },
        },
      ],
      'read-status': ['to-read'],
      summary: ['Want to read: Tides, by Harbour Keeper'],
    });

    await expect(radio(popup, 'Note')).toBeChecked();
    await chooseType(popup, 'Check-in');
    await expect(field(popup, 'Place')).toHaveValue('Pier Café');
    await look(popup, 'type-checkin');
    const stored = await publish(popup, site);
    expect(stored.checkin).toEqual([
      {
        type: ['h-card'],
        properties: { name: ['Pier Café'], url: [url], latitude: ['50.5'], longitude: ['-3.25'] },
      },
    ]);
    expect(stored).not.toHaveProperty('location');

    await expect(radio(popup, 'Note')).toBeChecked();
    await chooseType(popup, '<b>Recipe</b>');
    await field(popup, 'Ingredient').fill('Flour');
    await look(popup, 'type-own');
    await chooseType(popup, 'Photo');
    await popup
      .locator('input[type=file]')
      .setInputFiles({ name: 'pier.png', mimeType: 'image/png', buffer: await picture() });
    await field(popup, 'Featured image').check();
    await look(popup, 'featured');
  });
});

test('another server files works by their type, and takes an edit @extended', async ({ pinion, blog }) => {
  await pinion.connect(blog);
  const composer = await pinion.openPopout();
  for (const type of ['Watch', 'Listen']) {
    await chooseType(composer, type);
    await button(composer, 'Post').click();
    await expect(field(composer, 'Title')).toHaveAccessibleDescription('Give it a title.');
    await field(composer, 'Title').fill(`Tides to ${type}`);
    await send(composer, 'Post');
    expect(blog.posts.at(-1)!.url).toContain(`/${type.toLowerCase()}/`);
  }
  const editor = await editFromList(pinion, await pinion.openOptions('posts'), 'Tides to Listen');
  await field(editor, 'Creator').fill('The Keepers');
  await send(editor, 'Update');
  expect(blog.posts.at(-1)!.properties).toMatchObject({
    'listen-of': [{ type: 'cite', name: 'Tides to Listen', author: 'The Keepers' }],
    summary: ['Listened to: Tides to Listen, by The Keepers'],
  });
});

test("a site's own type and fields outlast a reload, an export and an edit @extended", async ({
  pinion,
  sites,
}) => {
  const note = { type: 'note', properties: ['content', 'mood'], 'required-properties': ['mood'] };
  const jam = { type: 'jam', name: 'Jam', properties: ['jam-of'] };
  const site = await sites.scriptable({ config: { 'post-types': [note, jam, ...siteTypes] } });
  await pinion.connect(site);
  const composer = await pinion.openPopout();
  await chooseType(composer, 'Jam');
  await expect(field(composer, 'Jam of')).toBeVisible();
  await expect(content(composer)).toBeHidden();
  await expect(composer.locator(':focus')).toHaveCount(1);
  await chooseType(composer, '<b>Recipe</b>');
  await field(composer, 'Title').fill('Bread');
  await button(composer, 'Post').click();
  await expect(field(composer, 'Ingredient')).toBeFocused();
  await expect(field(composer, 'Ingredient')).toHaveAccessibleDescription(/site requires/);
  await field(composer, 'Ingredient').fill('Flour ');
  await button(composer, 'Add another').click();
  await field(composer, 'Ingredient 2').fill('Salt');
  await field(composer, 'Cook time').fill('1 h');
  await field(composer, 'Summary').fill('Plain');
  await chooseType(composer, 'Note');
  await expect(composer.getByText('This type does not send: Ingredient, Cook time.')).toBeVisible();
  await chooseType(composer, '<b>Recipe</b>');
  await expect(field(composer, 'Cook time')).toHaveValue('1 h');
  await composer.reload();
  await expect(field(composer, 'Ingredient 2')).toHaveValue('Salt');

  const drafts = await pinion.openOptions('drafts');
  await expect(row(drafts, 'Bread')).toContainText('<b>Recipe</b>');
  await composer.bringToFront();
  await showOptions(composer);
  await button(composer, /^Export/).click();
  const file = await download(button(composer.getByRole('dialog'), 'Download'));
  await composer.keyboard.press('Escape');
  await button(composer, /^Discard/).click();
  await expect(radio(composer, 'Note')).toBeChecked();
  await choose(button(composer, /^Open/), file);
  await expect(field(composer, 'Cook time')).toHaveValue('1 h');
  await look(composer, 'type-own-popout');
  await send(composer, 'Post');
  expect(site.posts[0]).toMatchObject({
    type: ['h-recipe'],
    properties: { name: ['Bread'], ingredient: ['Flour', 'Salt'], cookTime: ['1 h'], summary: ['Plain'] },
  });

  await button(composer, 'More options').click();
  await content(composer).fill('A quiet day');
  await button(composer, 'Post').click();
  await expect(field(composer, 'Mood')).toHaveAccessibleDescription(/site requires/);
  await field(composer, 'Mood').fill('Calm');
  await look(composer, 'site-option');
  expect((await publish(composer, site)).mood).toEqual(['Calm']);

  site.addPost({ name: ['Soup'], ingredient: ['Leek'], secret: ['Kept'] }, ['h-recipe']);
  const editor = await editFromList(pinion, await pinion.openOptions('posts'), 'Soup');
  await field(editor, 'Ingredient').fill('Potato');
  await send(editor, 'Update');
  expect(updatesAt(site)).toEqual([{ replace: { ingredient: ['Potato'] } }]);
});

test('one photo at a time is featured, also in an edit @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const composer = await pinion.openPopout();
  await chooseType(composer, 'Photo');
  await content(composer).fill('Two piers');
  await attach(composer, { 'a.png': await picture(), 'b.png': await picture() });
  for (const box of await field(composer, 'Featured image').all()) await box.check();
  await expect(field(composer, 'Featured image').first()).not.toBeChecked();
  await send(composer, 'Post');
  const urls = site.uploads.map(({ url }) => url);
  expect(site.posts[0]!.properties).toMatchObject({ photo: urls, featured: [urls[1]] });

  const editor = await editFromList(pinion, await pinion.openOptions('posts'), 'Two piers');
  await expect(field(editor, 'Featured image').last()).toBeChecked();
  await field(editor, 'Featured image').first().check();
  await send(editor, 'Update');
  expect(updatesAt(site)).toEqual([{ replace: { featured: [urls[0]] } }]);
});

test('each account has its own types on show and remembers its own choices @extended', async ({
  pinion,
  sites,
}) => {
  const list = (...names: string[]) => names.map((name) => ({ uid: name.toLowerCase(), name }));
  const config = {
    destination: list('Main', 'Side'),
    channels: list('Notes'),
    'syndicate-to': list('Network'),
  };
  const first = await sites.scriptable({ config });
  const second = await sites.scriptable({ config, host: '127.0.0.2' });
  const settings = await pinion.connect(first);
  await settings.getByText('Types on show').click();
  for (const type of ['Like', 'Repost']) await field(settings, type).uncheck();
  await field(settings, 'Read').check();
  await field(settings, 'Targets for').selectOption('Article');
  await field(settings, 'Network').check();
  await expectAccessible(settings);
  await screenshot(settings, 'type-settings', { fullPage: true });
  await pinion.connect(second);

  const composer = await pinion.openPopout();
  await expect(radio(composer, 'Read')).toBeVisible();
  await expect(radio(composer, 'Like')).toBeHidden();
  await field(composer, 'Network').check();
  await content(composer).fill('First');
  await showOptions(composer);
  await field(composer, 'Destination').selectOption('Side');
  await field(composer, 'Channel').selectOption('Notes');
  await send(composer, 'Post');
  await expect(field(composer, 'Destination')).toHaveValue('side');
  await composer.reload();
  await expect(composer.getByText('Destination: Side · Channel: Notes')).toBeVisible();
  for (const [type, checked] of [
    ['Like', false],
    ['Article', true],
    ['Note', true],
  ] as const) {
    await chooseType(composer, type);
    await expect(field(composer, 'Network')).toBeChecked({ checked });
  }

  await content(composer).fill('Second');
  await field(composer, 'Account').selectOption(second.url);
  await send(composer, 'Post');
  expect(second.received('POST /micropub')[0]!.json.properties).toEqual({ content: ['Second'] });
  await field(composer, 'Account').selectOption(first.url);
  await content(composer).fill('Third');
  await publish(composer, first);
  expect(first.received('POST /micropub')[1]!.json.properties).toEqual({
    content: ['Third'],
    'mp-destination': ['side'],
    'mp-channel': ['notes'],
    'mp-syndicate-to': ['network'],
  });
});

import { strFromU8, unzipSync } from 'fflate';
import { choose, download, drop, picture, showOptions } from './data-steps';
import { button, chooseType, content, expect, expectAccessible, screenshot, test } from './harness';

test('a draft with a picture is exported, opened again and published as it was', async ({ pinion, site }) => {
  await pinion.connect(site);
  const composer = await pinion.openPopout();
  const png = await picture();
  await chooseType(composer, 'Article');
  await composer.getByRole('textbox', { name: 'Title' }).fill('Low tide: a/b "test"?');
  await content(composer).fill('The *whole* town came.');
  await composer.getByLabel('Tags', { exact: true }).pressSequentially('sea side,');
  await drop(composer, { name: 'Pier.png', buffer: png });
  await composer.getByLabel('Alt text').fill('A pier');
  await showOptions(composer);
  await button(composer, 'Export…').click();
  const zip = await download(button(composer, 'Download'));
  await expectAccessible(composer);
  await screenshot(composer, 'export');

  const files = unzipSync(zip.buffer);
  expect(Object.keys(files)).toEqual([
    '_drafts/media/pier.png',
    expect.stringMatching(/^_drafts\/\d{4}-\d\d-\d\d-low-tide-a-b-test\.md$/),
    '_drafts/media/index.html',
  ]);
  expect(png.equals(files['_drafts/media/pier.png']!)).toBe(true);

  await button(composer, 'Close').click();
  await button(composer, 'Discard draft').click();
  await expect(content(composer)).toHaveValue('');
  await showOptions(composer);
  await choose(button(composer, 'Open Markdown file…'), zip);
  await expect(content(composer)).toHaveValue('The *whole* town came.');
  await button(composer, 'Post').click();
  await expect.poll(() => site.posts).toHaveLength(1);
  expect(site.posts[0]!.properties).toMatchObject({
    name: ['Low tide: a/b "test"?'],
    content: ['The *whole* town came.'],
    category: ['sea side'],
    photo: [{ value: site.uploads[0]!.url, alt: 'A pier' }],
  });
});

test('a post that the site will not take leaves as a file, alone or with all the rest @extended', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  const composer = await pinion.openPopout();
  await content(composer).fill('Published words');
  await button(composer, 'Post').click();
  await expect(content(composer)).toHaveValue('');
  await site.goDown();
  await content(composer).fill('Stranded words');
  await button(composer, 'Post').click();

  const outbox = await pinion.openOptions('outbox');
  await button(outbox, 'Export…').click();
  await outbox.getByLabel('Format').selectOption('Microformats2 JSON');
  const { buffer } = await download(button(outbox, 'Download'));
  expect(JSON.parse(String(buffer))).toMatchObject({
    type: ['h-entry'],
    properties: { content: ['Stranded words'] },
  });

  const data = await pinion.openOptions('data');
  await data.getByLabel('Format').selectOption('JF2');
  const all = unzipSync((await download(button(data, 'Export all'))).buffer);
  expect(Object.values(all).map((bytes) => JSON.parse(strFromU8(bytes)))).toMatchObject([
    { type: 'entry', content: { text: 'Published words' }, url: site.posts[0]!.url },
    { type: 'entry', content: { text: 'Stranded words' } },
  ]);
});

test('a Markdown file opens as people save it, beside the writing that was there @extended', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  const composer = await pinion.openPopout();
  await content(composer).fill('Mine');
  const file = (date: string) => `---\r\nTitle: Café\r\nDate: ${date}\r\nTags: a, b\r\n---\r\nOne\r\nTwo\r\n`;

  await drop(composer, { name: 'post.md', buffer: Buffer.from(file('01/02/2024')) });
  await expect(composer.getByRole('alert')).toContainText(
    '“01/02/2024” in “Date” can be read in more than one way',
  );
  await drop(composer, { name: 'post.md', buffer: Buffer.from(`\ufeff${file('1 Feb 2024')}`, 'utf16le') });
  await expect(content(composer)).toHaveValue('One\nTwo');
  await expect(composer.getByRole('textbox', { name: 'Title' })).toHaveValue('Café');

  const hugo = '+++\ntitle = "Plans"\ndraft = true\nweight = 3\n+++\nNot yet. %%For me only.%%';
  await drop(composer, { name: '2019-05-06-plans.md', buffer: Buffer.from(hugo) });
  await expect(composer.getByRole('alert')).toContainText(/does not know these keys: weight.*%%For me only/);
  await expect(content(composer)).toHaveValue('Not yet.');
  await screenshot(composer, 'markdown-notes');
  await button(composer, 'Post').click();
  await button(composer, 'Send anyway').click();
  await expect
    .poll(() => site.posts[0]?.properties)
    .toMatchObject({ 'post-status': ['draft'], published: [expect.stringMatching(/^2019-05-06/)] });

  const data = await pinion.openOptions('data');
  const open = button(data, 'Open Markdown file…');
  await choose(open, { name: 'big.md', buffer: Buffer.alloc(5_000_001, 'a') });
  await expect(data.getByRole('alert')).toContainText('big.md is larger than 5 MB');
  await choose(open, { name: 'old.txt', buffer: Buffer.from('\x93Caf\xe9\x94', 'latin1') });
  await expect(data.getByRole('status')).toContainText('read as Windows-1252');
  const drafts = await pinion.openOptions('drafts');
  await expect(drafts.getByRole('main').getByRole('listitem')).toContainText(['“Café”', 'Café', 'Mine']);
});

import { startLikeWordPress } from '../servers/like-wordpress.ts';
import {
  button,
  content,
  expect,
  expectAccessible,
  field,
  postNote,
  readRecords,
  row,
  screenshot,
  status,
  test,
  writeRecords,
} from './harness';
import { deleteFromList, send } from './posts-steps.ts';

test('a draft is asked about, and one that shows anyway raises an alarm', async ({ pinion, site }) => {
  const settings = await pinion.connect(site);
  // Static hosts add the slash, and a browser hides where a redirect leads.
  site.route('GET /posts/1', () => Response.redirect(site.serve('/posts/1/', '<p>Not ready</p>'), 301));
  const composer = await pinion.openPopout();
  await content(composer).fill('Not ready');
  await button(composer, 'More options').click();
  await field(composer, 'Status').selectOption('draft');
  await button(composer, 'Post').click();
  await expect(composer.getByRole('alert')).toContainText('not known to keep drafts hidden');
  await screenshot(composer, 'servers-question');
  await button(composer, 'Keep it here as a draft').click();
  await expect(composer.getByRole('alert')).toBeHidden();
  await expect(content(composer)).toHaveValue('Not ready');
  expect(site.received('POST /micropub')).toEqual([]);

  await button(composer, 'Post').click();
  await button(composer, 'Send anyway').click();
  await expect(composer.getByRole('alert')).toContainText('Anyone can read this post');
  await expect.poll(() => pinion.badge()).toBe('1!');
  await expectAccessible(composer);
  await screenshot(composer, 'servers-alarm');
  expect(Object.values(await readRecords(settings, 'account'))[0].settings.honours).toEqual({ draft: false });
  await button(composer, 'Delete it').click();
  await expect(status(composer, 'Deleted')).toBeVisible();
  expect(site.posts).toEqual([]);
  await expect.poll(() => pinion.badge()).toBe('');
});

test('Markdown that shows as typed is mended, and copies are linked @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const composer = await postNote(pinion, 'Some **bold** words');
  await expect(status(composer, 'Published')).toBeVisible();
  const outbox = await pinion.openOptions('outbox');
  await expect(outbox.getByRole('alert')).toContainText('as you typed it');
  await screenshot(outbox, 'servers-markdown');
  site.posts[0]!.properties.syndication = ['https://social.example/1'];
  await button(outbox, /^Send HTML from now on/).click();
  await expect(outbox.getByRole('link', { name: 'social.example' })).toHaveAttribute(
    'href',
    'https://social.example/1',
  );
  await expect(outbox.getByRole('alert')).toBeHidden();
  await expect((await pinion.open(site.posts[0]!.url)).locator('.e-content strong')).toHaveText('bold');
  await expect(field(await pinion.openOptions(), 'Send text as')).toHaveValue('html');
});

test('WordPress is recognised, and what it cannot do is said with a link @extended', async ({ pinion }) => {
  const site = await startLikeWordPress({ consent: true });
  try {
    const settings = await pinion.connect(site);
    // As an account from before there was a table.
    const stored = await readRecords(settings, 'account');
    for (const account of Object.values(stored)) delete account.generator;
    await writeRecords(settings, stored);
    await settings.reload();
    await expect(field(settings, 'Server software').locator(':checked')).toHaveText('WordPress (recognised)');
    await expectAccessible(settings);
    await screenshot(settings, 'servers-settings');

    const composer = await pinion.openPopout();
    await content(composer).fill('For me');
    await button(composer, 'More options').click();
    await field(composer, 'Visibility').selectOption('private');
    await button(composer, 'Post').click();
    await button(status(composer, 'Saved as a private post'), 'Edit').click();
    await expect(composer.getByRole('region', { name: 'Editing' })).toBeVisible();
    await content(composer).fill('Only for me');
    await send(composer, 'Update');

    const list = await pinion.openOptions('posts');
    await deleteFromList(list, 'Only for me');
    await button(status(list, /^Deleted/).locator('..'), 'Undo').click();
    await expect(list.getByRole('link', { name: 'Do it on your site' })).toHaveAttribute(
      'href',
      /post_status=trash$/,
    );
    await screenshot(list, 'servers-undelete');
    await button(list, 'Leave it deleted').click();
    await expect(row(list, 'Only for me')).toBeHidden();
    expect(site.stored().status).toBe('trash');
  } finally {
    await site.close();
  }
});

test('a moved endpoint, a raw Location and a failed login are all got past @extended', async ({
  pinion,
  sites,
}) => {
  const site = await sites.scriptable({ consent: false });
  site.fault({ on: 'GET /auth', status: 401, body: 'Wrong password' });
  await pinion.connect(site);
  site.fault({ status: 301, headers: { location: '/micropub/' } });
  site.route(
    'POST /micropub/',
    () =>
      new Response(null, { status: 201, headers: { location: Buffer.from('/café-朝').toString('latin1') } }),
  );
  const composer = await postNote(pinion, 'Moved');
  await expect(status(composer, 'Published').getByRole('link')).toHaveAttribute(
    'href',
    `${site.url}caf%C3%A9-%E6%9C%9D`,
  );
  expect(site.received('POST /micropub/')).toHaveLength(1);
});

import { button, contentOf, expect, expectAccessible, postNote, row, screenshot, test } from './harness';

test('a site that is down is no question: posts wait, are counted, and can be retried or deleted', async ({
  pinion,
  sites,
}) => {
  const site = await sites.scriptable({ list: false });
  await pinion.connect(site);
  const outbox = await pinion.openOptions('outbox');
  await site.goDown();

  for (const text of ['First thought', 'Second thought', 'Third thought']) {
    const composer = await postNote(pinion, text);
    await expect(composer.getByText(/could not be reached.*tries again/)).toBeVisible();
    await composer.close();
    await expect(row(outbox, text)).toContainText('tries again');
  }
  await expect.poll(() => pinion.badge()).toBe('3');
  await expect(button(outbox, /^Send again/)).toHaveCount(0);
  await expectAccessible(outbox);
  await screenshot(outbox, 'outbox-waiting');

  await button(row(outbox, 'Second thought'), /^Delete/).click();
  await expect.poll(() => pinion.badge()).toBe('2');
  await site.comeBack();
  // One that gets through shows that the site is back, and the other follows.
  await button(row(outbox, 'First thought'), /^Retry/).click();
  await expect.poll(() => pinion.badge()).toBe('');
  expect(site.posts.map(contentOf)).toEqual(['First thought', 'Third thought']);
});

test('an alarm sends a waiting post when no page is open and the worker is stopped @extended', async ({
  pinion,
  site,
}) => {
  const settings = await pinion.connect(site);
  site.fault({ status: 503, headers: { 'retry-after': '5' } });
  const composer = await postNote(pinion, 'By alarm');
  await expect(composer.getByText('tries again')).toBeVisible();
  await pinion.open('about:blank');
  await Promise.all([composer.close(), settings.close()]);
  await pinion.stopWorker();

  await expect.poll(() => site.posts.map(contentOf), { timeout: 20_000 }).toEqual(['By alarm']);
  const notifications = async () => (await pinion.worker()).evaluate(() => chrome.notifications.getAll());
  await expect.poll(async () => Object.keys(await notifications())).toHaveLength(1);
  await expect.poll(() => pinion.badge()).toBe('');
});

test('a waiting post survives a browser restart @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  site.fault({ status: 503, headers: { 'retry-after': '3600' } });
  await expect((await postNote(pinion, 'Across a restart')).getByText('tries again')).toBeVisible();

  await pinion.restart();
  await expect.poll(() => pinion.badge()).toBe('1');
  expect(site.posts).toEqual([]);
  await button(row(await pinion.openOptions('outbox'), 'Across a restart'), /^Retry/).click();
  await expect.poll(() => pinion.badge()).toBe('');
  expect(site.posts.map(contentOf)).toEqual(['Across a restart']);
});

test('signed out, a post waits and goes out by itself after reconnecting @extended', async ({
  pinion,
  blog,
}) => {
  await pinion.connect(blog);
  blog.revokeTokens();
  const composer = await postNote(pinion, 'Once I am back');
  await expect(composer.getByRole('alert')).toContainText('once you reconnect');
  await composer.close();
  expect(blog.posts).toEqual([]);

  await button(await pinion.openOptions('accounts'), /^Reconnect/).click();
  await pinion.allowSignIn();
  await expect.poll(() => blog.posts.map(contentOf)).toEqual(['Once I am back']);
  await expect.poll(() => pinion.badge()).toBe('');
});

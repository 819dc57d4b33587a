import {
  button,
  contentOf,
  expect,
  expectAccessible,
  field,
  postNote,
  ringAlarm,
  row,
  screenshot,
  test,
} from './harness';

test('a post that was stored before a drop or a 5xx is found, not sent again', async ({ pinion, sites }) => {
  const site = await sites.indiekit({ keepAlive: false });
  await pinion.connect(site);
  const faults = {
    Dropped: { drop: true },
    Error: { status: 500 },
    Gateway: { status: 502 },
    Slow: { status: 504 },
  };

  for (const [text, fault] of Object.entries(faults)) {
    site.fault({ store: true, ...fault });
    const composer = await postNote(pinion, text);
    const status = composer.getByRole('status').filter({ hasText: 'Published' });
    await expect(status).toBeVisible();
    await expect(status.locator(`a[href="${site.posts.at(-1)!.url}"]`)).toBeVisible();
    await composer.close();
  }
  expect(site.posts.map(contentOf)).toEqual(Object.keys(faults));
  expect(site.received('POST /micropub')).toHaveLength(4);
});

test('where the site cannot tell, the user decides @extended', async ({ pinion, sites }) => {
  const blog = await sites.demoBlog({ keepAlive: false });
  await pinion.connect(blog);
  for (const [text, store] of [
    ['It arrived', true],
    ['It got lost', false],
  ] as const) {
    blog.fault({ store, drop: true });
    const composer = await postNote(pinion, text);
    await expect(composer.getByRole('alert')).toContainText('may have been published');
    await composer.close();
  }

  const outbox = await pinion.openOptions('outbox');
  await expect(row(outbox, 'It arrived').locator(`a[href="${blog.url}"]`)).toBeVisible();
  await expectAccessible(outbox);
  await screenshot(outbox, 'outbox-unsure');
  expect(blog.received('POST /micropub')).toHaveLength(2);

  await button(row(outbox, 'It arrived'), /^It's there/).click();
  await button(row(outbox, 'It got lost'), /^Send again/).click();
  await expect.poll(() => pinion.badge()).toBe('');
  expect(blog.posts.map(contentOf)).toEqual(['It arrived', 'It got lost']);
});

test('a twin that the browser sent by itself is noticed and can be deleted @extended', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  site.fault({ store: true, drop: true });
  const composer = await postNote(pinion, 'Only once');
  await expect(composer.getByText('second copy')).toBeVisible();
  expect(site.posts.map(contentOf)).toEqual(['Only once', 'Only once']);
  const shownUrl = await composer.getByRole('status').getByRole('link').first().getAttribute('href');
  await expectAccessible(composer);
  await screenshot(composer, 'twin');

  await button(composer, /^Delete the copy/).click();
  await expect.poll(() => site.posts.map(({ url }) => url)).toEqual([shownUrl]);
});

test('a worker stopped mid-request finds its post afterwards @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const held = site.fault({ store: true, hang: true });
  const composer = await postNote(pinion, 'Interrupted');
  await held.reached;
  await pinion.stopWorker();

  // Nothing else wakes it: the alarm that was set before sending has to.
  expect(await ringAlarm(composer, 'outbox')).toBeLessThanOrEqual(30_000);
  const link = composer.getByRole('status').locator(`a[href="${site.posts[0]!.url}"]`);
  await expect(link).toBeVisible();
  expect(site.received('POST /micropub')).toHaveLength(1);
});

test('a browser that quits mid-request finds its post afterwards @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const held = site.fault({ store: true, hang: true });
  await postNote(pinion, 'Cut short');
  await held.reached;

  await pinion.restart();
  await expect((await pinion.openOptions('outbox')).getByText('Nothing is waiting')).toBeVisible();
  expect(site.received('POST /micropub')).toHaveLength(1);
});

test('a site that never answers holds up no other post, and ends in a question @extended', async ({
  pinion,
  sites,
}) => {
  const site = await sites.scriptable({ list: false });
  await pinion.connect(site);
  const held = site.fault({ hang: true });
  const stuck = await pinion.openPopout();
  await field(stuck, 'Content').fill('Into the void');
  for (let presses = 0; presses < 3; presses += 1) await stuck.keyboard.press('Control+Enter');
  await held.reached;
  await stuck.close();

  await postNote(pinion, 'The next one');
  await expect.poll(() => site.posts.map(contentOf)).toEqual(['The next one']);
  const entry = row(await pinion.openOptions('outbox'), 'Into the void');
  await expect(entry).toContainText(/did not answer in time.*may have been published/, { timeout: 40_000 });
  expect(site.received('POST /micropub')).toHaveLength(2);
});

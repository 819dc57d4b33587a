import { button, contentOf, expect, field, postNote, row, test, until } from './harness';

test('a refused post stays with its reason, changes the badge, and can be edited @extended', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  const worker = await pinion.worker();
  const badgeColour = () => worker.evaluate(() => chrome.action.getBadgeBackgroundColor({}));
  site.fault({ status: 503, headers: { 'retry-after': '3600' } });
  const first = await postNote(pinion, 'With a tpyo');
  await expect(first.getByText('tries again')).toBeVisible();
  await first.close();
  await expect.poll(() => pinion.badge()).toBe('1');
  const waitingColour = await badgeColour();

  site.fault({ status: 400, body: { error: 'invalid_request', error_description: 'Check the spelling' } });
  const entry = row(await pinion.openOptions('outbox'), 'With a tpyo');
  await button(entry, /^Retry/).click();
  await expect(entry).toContainText('Check the spelling');
  await expect.poll(badgeColour).not.toEqual(waitingColour);

  await button(entry, /^Edit/).click();
  const composer = await until('the composer', () =>
    pinion.context.pages().find((page) => page.url().includes('popup.html')),
  );
  await expect(field(composer, 'Content')).toHaveValue('With a tpyo');
  await field(composer, 'Content').fill('With no typo');
  await button(composer, 'Post').click();
  await expect.poll(() => site.posts.map(contentOf)).toEqual(['With no typo']);
  await expect.poll(() => pinion.badge()).toBe('');
});

test('a 2xx is judged by what it says @extended', async ({ pinion, sites }) => {
  const site = await sites.scriptable({ list: false });
  await pinion.connect(site);

  site.fault({ store: true, status: 201 });
  const withoutLocation = await postNote(pinion, 'No address');
  await expect(withoutLocation.getByText('did not give its address')).toBeVisible();
  await withoutLocation.close();

  const loginPage = '<title>Log in</title><form><input type="password" name="password"></form>';
  const failures = {
    'An error inside': { body: { error: 'invalid_request', error_description: 'Not today' } },
    'A login page': { body: loginPage, headers: { 'content-type': 'text/html' } },
  };
  const outbox = await pinion.openOptions('outbox');
  for (const [text, reply] of Object.entries(failures)) {
    site.fault({ status: 200, ...reply });
    const composer = await postNote(pinion, text);
    await expect(composer.getByRole('alert')).toContainText('Your site');
    await composer.close();
    await expect(row(outbox, text)).toBeVisible();
  }
  await expect(row(outbox, 'An error inside')).toContainText('Not today');
  expect(site.posts.map(contentOf)).toEqual(['No address']);
});

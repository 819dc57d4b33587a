import { showOptions } from './data-steps';
import {
  button,
  type ChromiumPinion,
  content,
  contentOf,
  expect,
  expectAccessible,
  field,
  type Page,
  readRecords,
  row,
  screenshot,
  status,
  test,
  writeRecords,
} from './harness';

const later = (page: Page) => page.getByRole('checkbox', { name: 'Send it at that time' });

async function schedule(pinion: ChromiumPinion, text: string) {
  const composer = await pinion.openPopout();
  await content(composer).fill(text);
  await showOptions(composer);
  await field(composer, 'Date and time').fill('2020-01-02T09:00');
  await expect(later(composer)).toHaveCount(0);
  await field(composer, 'Date and time').fill('2090-01-02T09:00');
  await later(composer).check();
  await expect(composer.getByText('This browser must be running')).toBeVisible();
  await screenshot(composer, 'send-later-option', { fullPage: true });
  await button(composer, 'Post').click();
  await expect(status(composer, 'Scheduled for Jan 2, 2090')).toBeVisible();
  return composer;
}

/** Stands for the passing of time: the one scheduled post's date comes this near. */
async function bringForward(page: Page, at: number) {
  const [[key, entry]] = Object.entries(await readRecords(page, 'outbox')) as any;
  entry.job.post.published = new Date(at).toISOString();
  entry.state.at = at;
  await writeRecords(page, { [key]: entry });
  return entry.job.post.published;
}

test('a post for later stays off the badge, and can be edited or cancelled @extended', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  const composer = await schedule(pinion, 'Happy new year');
  await expect(content(composer)).toHaveValue('');
  await expectAccessible(composer);
  await screenshot(composer, 'send-later-composer');

  await button(composer, 'Edit').click();
  await expect(content(composer)).toHaveValue('Happy new year');
  await content(composer).fill('Happy new decade');
  await button(composer, 'Post').click();
  await expect(status(composer, 'Scheduled for Jan 2, 2090')).toBeVisible();

  const outbox = await pinion.openOptions('outbox');
  await expect(row(outbox, 'Happy new decade')).toContainText('Scheduled for');
  await expect.poll(() => pinion.badge()).toBe('');
  await expectAccessible(outbox);
  await screenshot(outbox, 'send-later-outbox');
  await button(row(outbox, 'Happy new decade'), /^Cancel/).click();
  await expect(row(outbox, 'Happy new decade')).toHaveCount(0);
  await expect(row(await pinion.openOptions('drafts'), 'Happy new decade')).toBeVisible();
  expect(site.posts).toEqual([]);
});

for (const [when, delay] of [
  ['at its time', 8000],
  ['if its time was missed', -60_000],
] as const) {
  test(`after a restart, a post for later goes out once ${when} @extended`, async ({ pinion, site }) => {
    const settings = await pinion.connect(site);
    await (await schedule(pinion, 'On time')).close();
    await pinion.stopWorker();
    const at = Date.now() + delay;
    const published = await bringForward(settings, at);
    await pinion.restart();

    await expect.poll(() => site.posts.length, { timeout: 45_000 }).toBe(1);
    expect(Date.now()).toBeGreaterThanOrEqual(at);
    const outbox = await pinion.openOptions('outbox');
    await expect.poll(() => readRecords(outbox, 'outbox')).toEqual({});
    expect(site.posts.map(contentOf)).toEqual(['On time']);
    expect(site.posts[0]!.properties.published).toEqual([published]);
  });
}

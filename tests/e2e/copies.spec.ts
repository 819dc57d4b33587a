import { readFileSync } from 'node:fs';
import { download, showOptions } from './data-steps';
import {
  button,
  chooseType,
  type ChromiumPinion,
  expect,
  expectAccessible,
  type Page,
  screenshot,
  test,
} from './harness';

const essay = (words: string) => `<!doctype html><title>On tides</title>
  <link rel="stylesheet" href="/style.css"><style>body { background: url(/back.png) } @import "/more.css";</style>
  <h1>On tides</h1><p id="words">${words}</p><img src="/pier.png" alt="A pier"><a href="/next">Next</a>
  <iframe src="/frame"></iframe><form><input aria-label="Name"><textarea aria-label="Comment"></textarea></form>
  <script>words.append(' Added by script.'); fetch('/beacon')</script>`;

async function bookmark(composer: Page, url: string) {
  await chooseType(composer, 'Bookmark');
  await composer.getByRole('textbox', { name: 'URL' }).fill(url);
  await button(composer, 'Post').click();
  await expect(composer.getByRole('textbox', { name: 'URL' }).filter({ visible: true })).toHaveCount(0);
}

async function keepCopiesFor(pinion: ChromiumPinion, site: Parameters<ChromiumPinion['connect']>[0]) {
  const settings = await pinion.connect(site);
  const field = settings.getByLabel(/Keep a copy/);
  for (const details of await settings.locator('details', { has: field }).all())
    await details.locator('summary').first().click();
  await field.check();
}

test.describe(() => {
  test.use({ headed: true });

  test('a copy of the open tab holds no form value or script, and showing it makes no request', async ({
    pinion,
    site,
    sites,
  }) => {
    await pinion.connect(site);
    const other = await sites.scriptable({ host: '127.0.0.2' });
    const url = other.serve('/essay', essay('The sea left.'));
    const tab = await pinion.open(`${url}?utm_source=feed#words`);
    await tab.getByLabel('Name').fill('PRIVATE');
    await tab.getByLabel('Comment').fill('PRIVATE');
    await tab.evaluate(() => document.querySelector('input')!.setAttribute('value', 'PRIVATE'));

    const popup = await pinion.openPopup({ shortcut: 'alt+shift+m' });
    await chooseType(popup, 'Bookmark');
    await expect(popup.getByRole('textbox', { name: 'URL' })).toHaveValue(new RegExp(`^${url}`));
    await showOptions(popup);
    const field = popup.getByLabel('Keep a copy of the page');
    await expect(field).not.toBeChecked();
    await field.check();
    await button(popup, 'Post').click();
    await expect.poll(() => site.posts).toHaveLength(1);

    const data = await pinion.openOptions('data');
    await expect(data.getByRole('heading', { name: 'On tides' })).toBeVisible();
    await tab.close();
    const requestsBefore = other.requests.length;
    await button(data, /^View/).click();
    const frame = data.frameLocator('iframe');
    await expect(frame.getByText('The sea left. Added by script.', { exact: true })).toBeVisible();
    await frame.getByText('Next').click();
    await screenshot(data, 'copy-viewer');
    await button(data, 'Close').click();

    const { name, buffer } = await download(button(data, /^Download/));
    expect(name).toMatch(/-on-tides\.html$/);
    expect(JSON.parse(/<!-- (.*) -->/.exec(String(buffer))![1]!).context).toMatchObject({
      name: 'On tides',
      url: `${url}#words`,
    });
    expect(String(buffer)).not.toMatch(/PRIVATE|<script|beacon/);
    expect(other.requests.slice(requestsBefore)).toEqual([]);
  });
});

test('copies are filed by address, added on change or on request, searched and deleted @extended', async ({
  pinion,
  site,
}) => {
  await keepCopiesFor(pinion, site);
  let words = 'First.';
  site.route('GET /essay', () => new Response(essay(words), { headers: { 'content-type': 'text/html' } }));
  const url = `${site.origin}/essay`;
  const data = await pinion.openOptions('data');
  const composer = await pinion.openPopout();
  await bookmark(composer, `${url}#one`);
  await expect(data.getByText('1 page · 1 copy')).toBeVisible();
  await bookmark(composer, `${url}#two`);
  await bookmark(composer, site.serve('/recipe', '<title>Crème brûlée</title>Sugar'));
  await expect(data.getByText('2 pages · 2 copies')).toBeVisible();
  words = 'Second.';
  await bookmark(composer, url);
  await expect(data.getByText('2 pages · 3 copies')).toBeVisible();

  await data.bringToFront();
  await button(data.getByRole('listitem').filter({ hasText: 'On tides' }), 'Keep a new copy now').click();
  await expect(data.getByText(/2 pages · 4 copies · [\d.]+ kB used/)).toBeVisible();
  await expectAccessible(data);
  await screenshot(data, 'data', { fullPage: true });

  await button(data, 'Delete all copies of this page').click();
  await expectAccessible(data);
  await button(data.getByRole('dialog'), 'Delete').click();
  await expect(data.getByText('1 page · 1 copy')).toBeVisible();
  await data.getByLabel('Search copies').fill('creme');
  await expect(data.getByRole('heading', { name: 'Crème brûlée' })).toBeVisible();
  await data.getByLabel('Search copies').fill('tides');
  await expect(data.getByText('Nothing matches')).toBeVisible();
});

test('a copy opens on its article, in both views @extended', async ({ pinion, site }) => {
  await keepCopiesFor(pinion, site);
  const html = readFileSync(
    new URL('../fixtures/pages/copy-buries-the-article.html', import.meta.url),
    'utf8',
  );
  await bookmark(await pinion.openPopout(), site.serve('/storm', html));
  const data = await pinion.openOptions('data');
  await button(data, /^View/).click();
  const frame = data.frameLocator('iframe');
  const heading = frame.getByRole('heading', { name: 'After the storm' });
  await expect(heading).toBeInViewport();
  await expect(frame.getByText('Section 7', { exact: true })).toHaveCount(0);
  await screenshot(data, 'copy-reading-view');
  await button(data, 'Whole page').click();
  await expect(frame.getByText('Section 7', { exact: true })).toHaveCount(1);
  await expect(heading).toBeInViewport();
  await screenshot(data, 'copy-whole-page');
});

test('a page that cannot be kept is reported, and the post still goes out @extended', async ({
  pinion,
  site,
  sites,
}) => {
  await keepCopiesFor(pinion, site);
  const closed = await sites.scriptable({ host: '127.0.0.2' });
  const closedUrl = closed.serve('/essay', essay('Behind a permission.'));
  const composer = await pinion.openPopout();
  await bookmark(composer, site.serve('/huge', `<p>${'a'.repeat(10_000_000)}`));
  await bookmark(composer, site.serve('/paper.pdf', '%PDF-1.7', 'application/pdf'));
  await chooseType(composer, 'Bookmark');
  await composer.getByRole('textbox', { name: 'URL' }).fill(closedUrl);
  await showOptions(composer);
  await expect(button(composer, 'Allow access')).toBeVisible();
  await expectAccessible(composer);
  await screenshot(composer, 'keep-copy-field', { fullPage: true });
  await button(composer, 'Post').click();
  await expect.poll(() => site.posts).toHaveLength(3);

  const data = await pinion.openOptions('data');
  await expect(data.locator('.notice')).toContainText([
    'larger than 10 MB',
    'application/pdf',
    'no permission',
  ]);
  const notified = () =>
    data.evaluate(async () => Object.keys(await (window as any).chrome.notifications.getAll()));
  await expect.poll(notified).toContain(`copy-miss:${site.origin}/huge`);
  await expectAccessible(data);
  await screenshot(data, 'copy-misses', { fullPage: true });

  await pinion.approveHost(closedUrl);
  await data.bringToFront();
  await button(data, 'Retry').last().click();
  await expect(data.getByRole('heading', { name: 'On tides' })).toBeVisible();
  await button(data, 'Dismiss').first().click();
  await expect(data.locator('.notice')).toHaveText([/application\/pdf/]);
});

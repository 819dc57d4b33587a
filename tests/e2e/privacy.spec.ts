import { choose, download, drop, picture, showOptions } from './data-steps';
import { button, chooseType, content, expect, field, type Page, status } from './harness';
import { loadedPictures } from './media-steps';
import { loggedRequests, test } from './net-log';
import { deleteFromList, editFromList, send } from './posts-steps';

test.use({ headed: true });

/** A request that breaks every rule, made on purpose to show that the recorder catches it. */
const misbehave = ([url, token]: string[]) =>
  fetch(`${url}&token=${token}`, { mode: 'no-cors', credentials: 'include' }).then(() => {});

test('a full tour reaches only the hosts the user chose, with no stray cookie or token @extended', async ({
  pinion,
  pinionLaunch,
  site,
  sites,
}) => {
  test.setTimeout(120_000);
  const png = await picture();
  const visited = await sites.scriptable({ host: '127.0.0.2' });
  const bait = await sites.scriptable({ host: '127.0.0.3' });
  const asked = await sites.scriptable({ host: '127.0.0.4' });
  const canary = await sites.scriptable({ host: '127.0.0.5' });
  const lure = (name: string) => bait.serve(`/${name}.png`, png, 'image/png');
  await pinion.context.addCookies(
    [site, visited, bait, asked, canary].map(({ url }) => {
      const domain = new URL(url).hostname;
      return { name: 'visitor', value: '1', domain, path: '/', sameSite: 'None' as const, secure: true };
    }),
  );
  const essay = `<!doctype html><title>On tides</title><link rel="icon" href="data:,">
    <meta property="og:image" content="${lure('card')}">
    <article class="h-entry"><h1 class="p-name">On tides</h1>
    <a class="p-author h-card" href="${bait.url}"><img class="u-photo" src="${lure('avatar')}" alt=""><b class="p-name">Harbour Notes</b></a>
    <p class="e-content">The sea left. <img src="${lure('figure')}" alt="A pier"></p></article>`;
  const target = visited.serve('/essay', essay);
  site.settings.config = {
    'syndicate-to': [{ uid: 'a', name: 'A network', service: { name: 'Network', photo: lure('service') } }],
  };
  site.addPost({
    content: [{ html: `By another client <img src="${lure('inline')}">` }],
    photo: [lure('photo')],
  });

  await pinion.connect(site);
  const tab = await pinion.open(target);
  const byThePage = { bait: bait.requests.length, visited: visited.requests.length };
  const token = String(site.received('GET /micropub')[0]!.headers.authorization).replace('Bearer ', '');
  expect(token.length).toBeGreaterThan(10);
  const misbehaveIn = (place: Pick<Page, 'evaluate'>, name: string) =>
    place.evaluate(misbehave, [`${canary.url}${name}?on=purpose`, token]);

  await test.step('a reply to the open page, with a kept copy', async () => {
    const popup = await pinion.openPopup({ shortcut: 'alt+shift+m' });
    await chooseType(popup, 'Reply');
    await expect(popup.getByRole('group', { name: 'What this post is about' })).toContainText(
      'Harbour Notes',
    );
    await content(popup).fill('So it did.');
    await showOptions(popup);
    await popup.getByLabel('Keep a copy of the page').check();
    await misbehaveIn(popup, 'popup');
    await button(popup, 'Post').click();
    await expect.poll(() => site.posts).toHaveLength(2);
  });

  const data = await pinion.openOptions('data');
  await expect(data.getByRole('heading', { name: 'On tides' })).toBeVisible();
  await tab.close();
  const composer = await pinion.openPopout();
  async function publish() {
    const before = site.posts.length;
    await button(composer, 'Post').click();
    await expect.poll(() => site.posts).toHaveLength(before + 1);
    await expect(status(composer, 'Published').locator(`a[href="${site.posts.at(-1)!.url}"]`)).toBeVisible();
  }

  await test.step('every other type, about a page that is never fetched', async () => {
    const URL = `${bait.url}linked`;
    for (const [type, values] of Object.entries({
      Note: { Content: `See ${URL}` },
      Bookmark: { URL, Title: 'Worth keeping' },
      Like: { URL },
      Repost: { URL },
      Quote: { URL, Content: 'Their words.' },
      RSVP: { URL },
      Event: { Title: 'Regatta', Starts: '2030-01-02T18:00' },
    })) {
      await chooseType(composer, type);
      for (const [name, value] of Object.entries(values)) await field(composer, name).fill(value);
      if (type === 'RSVP') await composer.getByRole('radio', { name: 'Maybe' }).check();
      await publish();
    }
    await chooseType(composer, 'Photo');
    await drop(composer, { name: 'pier.png', buffer: png });
    await field(composer, 'Alt text').fill('A pier');
    await publish();
  });

  await test.step('the library, and a preview that holds back a foreign image', async () => {
    await chooseType(composer, 'Photo');
    await button(composer, 'Library').click();
    await expect.poll(() => loadedPictures(composer, 'dialog')).toBe(1);
    await button(composer, 'Close').click();

    await chooseType(composer, 'Article');
    await field(composer, 'Title').fill('Low water');
    await content(composer).fill(
      `![A buoy](${lure('preview')}) ![Mine](${site.serve('/mine.png', png, 'image/png')})`,
    );
    await button(composer, 'Preview').click();
    await expect(button(composer, 'Load images from other sites')).toBeVisible();
    await expect.poll(() => loadedPictures(composer, '.preview')).toBe(1);
    await showOptions(composer);
    await button(composer, 'Export…').click();
    await download(button(composer, 'Download'));
    await button(composer, 'Close').click();
    await publish();
  });

  await test.step('a link preview that the user asks for', async () => {
    await pinion.approveHost(asked.url);
    await composer.bringToFront();
    await chooseType(composer, 'Bookmark');
    await field(composer, 'URL').fill(asked.serve('/essay', essay));
    await button(composer, 'Load preview').click();
    await expect(composer.getByRole('group', { name: 'What this post is about' })).toContainText('On tides');
  });

  await test.step('the posts list, an edit and a deletion', async () => {
    const list = await pinion.openOptions('posts');
    await expect(list.getByText('By another client')).toBeVisible();
    const editor = await editFromList(pinion, list, 'Low water');
    await field(editor, 'Title').fill('High water');
    await send(editor, 'Update');
    await deleteFromList(list, 'Worth keeping');
    await expect(status(list, 'Deleted')).toBeVisible();
  });

  await test.step('the kept copy, an export and a backup', async () => {
    await data.bringToFront();
    await button(data, /^View/).click();
    await expect(data.frameLocator('iframe').getByText('The sea left.')).toBeVisible();
    await button(data, 'Close').click();
    await download(button(data, 'Export all'));
    const backup = await download(button(data, 'Export backup'));
    expect(String(backup.buffer)).not.toContain(token);
    await choose(button(data, 'Import backup…'), backup);
    await expect(status(data, 'Nothing new')).toBeVisible();
  });

  await misbehaveIn(composer, 'pop-out');
  await misbehaveIn(data, 'settings');
  await misbehaveIn(await pinion.worker(), 'worker');
  await pinion.close();

  const made = (await loggedRequests(pinionLaunch)).filter(
    ({ initiator }) => initiator === `chrome-extension://${pinion.id}`,
  );
  const where = (requests: typeof made) => requests.map(({ url }) => url.origin + url.pathname).sort();
  const onPurpose = ['pop-out', 'popup', 'settings', 'worker'].map((name) => canary.url + name);
  const elsewhere = made.filter(({ url }) => url.origin !== site.origin);
  // The sign-in page is the user's own visit to their site, which needs its cookies to know them.
  const withCookie = made.filter(
    ({ headers, isNavigation }) => !isNavigation && headers.some((header) => /^cookie:/i.test(header)),
  );
  const withStrayToken = made.filter(
    ({ url, headers }) =>
      [url, ...headers].join().includes(token) &&
      ![site.endpoint, `${site.url}media`].includes(url.origin + url.pathname),
  );
  expect.soft(where(elsewhere), 'other hosts').toEqual([`${asked.url}essay`, ...onPurpose]);
  expect.soft(where(withCookie), 'cookies').toEqual(onPurpose);
  expect.soft(where(withStrayToken), 'tokens').toEqual(onPurpose);
  expect(made.filter(({ headers }) => headers.some((header) => /^referer:/i.test(header)))).toEqual([]);
  expect(where(made).filter((url) => url === site.endpoint)).toHaveLength(site.received('/micropub').length);

  // What Pinion's script does inside a page counts as the page's in the log, so the hosts are asked too.
  expect(bait.requests.slice(byThePage.bait).map(({ path }) => path)).toEqual([]);
  expect(visited.requests.slice(byThePage.visited).map(({ path }) => path)).toEqual([]);
  expect(asked.requests.map(({ method, text }) => method + text)).toEqual(['GET']);
});

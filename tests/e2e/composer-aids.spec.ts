import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeEditor, copyOnKey, googleDocs, word } from '../clipboards';
import { article, selectContents } from './capture-pages';
import {
  button,
  chooseType,
  type ChromiumPinion,
  content,
  contentOf,
  expect,
  expectAccessible,
  field,
  type Page,
  screenshot,
  test,
} from './harness';
import { buildFolder } from './harness/launch-options.ts';

test.use({ headed: true });

async function close(pinion: ChromiumPinion, popup: Page) {
  await popup.evaluate(() => void setTimeout(() => window.close()));
  await expect.poll(() => pinion.isPopupOpen()).toBe(false);
}

async function look(page: Page, name: string) {
  await expectAccessible(page);
  await screenshot(page, name);
}

test('a quote collects passages from its page, each with its own link @extended', async ({
  pinion,
  site,
}) => {
  await pinion.connect(site);
  const long = `Long ago ${'the boats lay over on the mud and waited, '.repeat(14)}until dusk.`;
  const note = `<!doctype html><title>Pilot</title><div class="h-entry"><a class="p-author h-card" href="/">Pilot</a>
    <div class="p-name e-content"><p id="a">${long}</p><p id="b">Then it turned.</p><p id="c">We sailed.</p></div></div>`;
  const url = site.serve('/note', note);
  const page = await pinion.open(url);
  const select = (id: string) => page.locator(id).evaluate(selectContents);
  const hiddenBelow = (popup: Page) =>
    content(popup).evaluate(
      ({ scrollHeight, scrollTop, clientHeight }) => scrollHeight - scrollTop - clientHeight,
    );

  await select('#a');
  await pinion.contextMenu(page.locator('#a'), 0);
  let popup = await pinion.popup();
  await expect(content(popup)).toHaveValue(`> ${long}\n\n`);
  await expect(popup.getByRole('group', { name: 'What this post is about' })).toHaveText('Pilot');
  await expect.poll(() => hiddenBelow(popup)).toBeLessThan(2);
  await pinion.desktop.type('One');
  await expect(content(popup)).toHaveValue(/One$/);
  await close(pinion, popup);

  await select('#b');
  await pinion.contextMenu(page.locator('#b'), 0);
  popup = await pinion.popup();
  await expect(content(popup)).toHaveValue(/One\n\n> Then it turned.\n\n$/);
  await pinion.desktop.type('Two');
  await expect(content(popup)).toHaveValue(/Two$/);
  await close(pinion, popup);

  await select('#c');
  popup = await pinion.openPopup({ shortcut: 'alt+shift+m' });
  await button(popup, 'Add the selected passage').waitFor();
  await look(popup, 'quote-further');
  await button(popup, 'Add the selected passage').click();
  await expect(button(popup, 'Add the selected passage')).toBeHidden();
  await expect.poll(() => hiddenBelow(popup)).toBeLessThan(2);
  await pinion.desktop.type('Three');
  await pinion.desktop.press('ctrl+Return');
  await expect.poll(() => site.posts).toHaveLength(1);
  const cited = (words: string) => `>\n> — [Pilot](${url}#:~:text=${words})`;
  expect(contentOf(site.posts[0]!).replace(/(?<=text=Long)[^)]*/, '')).toBe(
    `> ${long}\n${cited('Long')}\n\nOne\n\n> Then it turned.\n${cited('Then%20it%20turned.')}\n\nTwo\n\n` +
      `> We sailed.\n${cited('We%20sailed.')}\n\nThree`,
  );
});

test('formatted text is pasted as Markdown, and code as it is @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const page = await pinion.open(site.serve('/tides', article));
  const { desktop } = pinion;
  await page.click('#plain');
  await page.locator('#rich').evaluate(selectContents);
  await desktop.press('ctrl+c');
  const rich = `It is *never* 2 \\* 3, says [the table](${site.origin}/tables).\n\n- ebb\n- \`flow()\``;
  const popup = await pinion.openPopup();
  await expect(content(popup)).toBeFocused();
  await desktop.type('So: ');
  // The first paste loads the converter, and the second finds it there.
  for (const _ of [1, 2]) {
    await desktop.press('ctrl+v');
    await expect(content(popup)).toHaveValue(`So: ${rich}`);
    await desktop.press('x');
    await expect(content(popup)).toHaveValue(`So: ${rich}x`);
    await desktop.press('ctrl+z');
    await expect(content(popup)).toHaveValue(`So: ${rich}`);
    await desktop.press('ctrl+z');
    await expect(content(popup)).toHaveValue('So: ');
  }
  await desktop.press('ctrl+shift+v');
  await expect(content(popup)).toHaveValue(/^So: It is never 2 \* 3, says the table/);
  await content(popup).fill('```\n');
  await desktop.press('ctrl+v');
  await expect(content(popup)).toHaveValue(/^```\nIt is never 2 \* 3, says the table/);
  await content(popup).fill('');

  let written = '';
  for (const clipboard of [googleDocs, word, { ...codeEditor, markdown: codeEditor.plain }]) {
    await popup.evaluate(copyOnKey, clipboard);
    await desktop.press('ctrl+c', 'ctrl+v');
    written += clipboard.markdown;
    await expect(content(popup)).toHaveValue(written);
    await desktop.press('Return', 'Return');
    written += '\n\n';
  }
  await look(popup, 'pasted');
  await desktop.press('ctrl+Return');
  await expect.poll(() => site.posts.map(contentOf)).toEqual([written.trim()]);
  await close(pinion, popup);
});

test('keys pressed while the converter loads keep their place @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const page = await pinion.context.newPage();
  const { promise: released, resolve: release } = Promise.withResolvers<void>();
  await page.route('**/chunks/*.js', async (route) => {
    // Chunks have no names. The converter's is known by what it exports.
    const file = join(buildFolder('chrome-mv3'), new URL(route.request().url()).pathname);
    if (readFileSync(file, 'utf8').includes(' as pasteLate')) await released;
    await route.continue();
  });
  await page.goto(pinion.url('popup.html?popout=1'));
  await content(page).fill('Start end');
  await page.evaluate(copyOnKey, { html: '<b>bold</b> ', plain: 'bold ' });
  for (const key of ['Control+c', 'Control+ArrowLeft', 'Control+v', 'a', 'Control+v', 'b', 'Control+Enter'])
    await page.keyboard.press(key);
  await expect(content(page)).toHaveValue('Start bold abold bend');
  release();
  await expect.poll(() => site.posts.map(contentOf)).toEqual(['Start **bold** a**bold** bend']);
});

test('mentions contacts and answered authors by keyboard, and counts for a target @extended', async ({
  pinion,
  sites,
}) => {
  const site = await sites.scriptable({
    config: {
      contact: [
        { name: 'Harbour Pilot', nickname: 'pilot', url: 'https://pilot.example/' },
        { name: '<b>Ferry</b>', url: 'https://ferry.example/' },
      ],
      'syndicate-to': [
        { uid: 'https://sea.example/@me', name: '@me', service: { name: 'Mastodon' } },
        { uid: 'https://bsky.app/profile/me.example', name: 'Bluesky' },
      ],
    },
  });
  await pinion.connect(site);
  const { desktop } = pinion;
  await pinion.open(site.serve('/tides', article));
  let popup = await pinion.openPopup({ shortcut: 'alt+shift+m' });
  await chooseType(popup, 'Reply');
  await expect(field(popup, 'URL')).toHaveValue(/tides$/);
  await content(popup).focus();
  await desktop.type('Write to me@har');
  await desktop.press('Return', 'ctrl+Return');
  await expect.poll(() => site.posts.map(contentOf)).toEqual(['Write to me@har']);
  expect(site.requests.filter(({ query }) => query.get('q') === 'contact')).toEqual([]);
  await close(pinion, popup);

  popup = await pinion.openPopup();
  const options = popup.getByRole('option');
  await expect(content(popup)).toBeFocused();
  await desktop.type('- Hi @');
  await expect(options).toHaveText([/^Harbour Pilot @pilot/, /^<b>Ferry<\/b>/, /^Harbour Keeper/]);
  await desktop.type('har');
  await expect(options).toHaveCount(2);
  await desktop.press('Down');
  await expect(popup.getByRole('option', { selected: true })).toContainText('Keeper');
  await look(popup, 'mentions');
  await desktop.press('Return');
  await desktop.type('and @pi');
  await expect(options).toHaveCount(1);
  await desktop.press('Tab');
  await desktop.type('@fer');
  await expect(options).toHaveCount(1);
  await desktop.press('Escape');
  await desktop.type('ry ');
  const text = `- Hi [Harbour Keeper](${site.origin}/about) and @pilot @ferry `;
  await expect(content(popup)).toHaveValue(text);
  await expect(options).toHaveCount(0);

  const counter = popup.locator('.counter');
  await expect(counter).toContainText('characters');
  await popup.getByRole('checkbox', { name: '@me' }).check();
  await expect(counter).toContainText('/ 500 for Mastodon');
  await popup.getByRole('checkbox', { name: 'Bluesky' }).check();
  const long = text.padEnd(301, 'wave ');
  await content(popup).fill(long);
  await expect(counter.locator('.over')).toHaveText('301 / 300 for Bluesky');
  await look(popup, 'limit');
  await button(popup, 'Post').click();
  await expect.poll(() => site.posts.map(contentOf)[1]).toBe(long.trim());
  expect(site.received('POST /micropub')[1]!.json.properties['mp-syndicate-to']).toHaveLength(2);
});

test('in the pop-out, the preview follows the text @extended', async ({ pinion, site }) => {
  await pinion.connect(site);
  const page = await pinion.openPopout();
  await page.setViewportSize({ width: 1200, height: 700 });
  // The first half is far longer as it is written than as it is shown.
  const part = (n: number) =>
    `## Part ${n}\n\nSee [this](https://example.com/${n < 20 ? 'long/'.repeat(120) : ''}) today.\n\n`;
  const text = Array.from({ length: 60 }, (_, n) => part(n)).join('');
  await content(page).fill(text);
  await button(page, 'Preview').click();
  const heading = (n: number) => page.getByRole('heading', { name: `Part ${n}`, exact: true });
  await expect(heading(59)).toBeInViewport();
  await content(page).evaluate(
    (area: HTMLTextAreaElement, at) => area.setSelectionRange(at, at),
    text.indexOf('Part 20'),
  );
  await content(page).press('ArrowRight');
  await expect(heading(20)).toBeInViewport();
  await look(page, 'preview-follows');
  await page.keyboard.press('Control+Home');
  await expect(heading(0)).toBeInViewport();
  await button(page, 'Post').click();
  await expect.poll(() => site.posts.map(contentOf)).toEqual([text.trim()]);
});

test('asks a site that lists contacts only by name, and writes on when it fails @extended', async ({
  pinion,
  sites,
}) => {
  const site = await sites.scriptable({ config: { contact: [] } });
  await pinion.connect(site);
  const page = await pinion.openPopout();
  const asked = () =>
    site.requests.filter(({ query }) => query.get('q') === 'contact').map(({ query }) => query.get('filter'));
  await content(page).fill('@');
  await expect.poll(asked).toEqual([null]);
  site.settings.config.contact = [{ name: 'Ferry', url: 'https://ferry.example/' }];
  await content(page).fill('@fe');
  await page.getByRole('option', { name: 'Ferry' }).click();
  await expect(content(page)).toHaveValue('[Ferry](https://ferry.example/) ');
  expect(asked()).toEqual([null, 'fe']);

  site.settings.config.contact = undefined;
  await page.keyboard.insertText('@no');
  await expect.poll(asked).toContain('no');
  await button(page, 'Post').click();
  await expect.poll(() => site.posts.map(contentOf)).toEqual(['[Ferry](https://ferry.example/) @no']);
});

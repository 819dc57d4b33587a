import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  button,
  chooseType,
  content,
  contentOf,
  expect,
  field,
  type Page,
  readRecords,
  row,
  screenshot,
  stallStorage,
  status,
  test,
  until,
  writeRecords,
} from './harness';
import { ChromiumPinion } from './harness/chromium.ts';

declare const chrome: any;

test.use({ headed: true });

const config = {
  'syndicate-to': [
    { uid: 'a', name: 'A network', checked: true },
    { uid: 'b', name: '<b>Another</b>' },
  ],
  'post-types': [
    { type: 'note', name: 'Thought' },
    { type: 'article', name: 'Article' },
  ],
};

/** The address that the toolbar button opens. */
async function hint(page: Page): Promise<string> {
  return decodeURIComponent(await page.evaluate(() => chrome.action.getPopup({})));
}

/** Writes in a tab, and waits until the popup is ready to show it. */
async function leaveDraft(pinion: ChromiumPinion, settings: Page, text: string): Promise<void> {
  const composer = await pinion.openPopout();
  await content(composer).fill(text);
  await expect.poll(() => hint(settings)).toContain(text);
  await composer.close();
}

/** Opens the popup while storage does not answer. `wake` lets it, and waits for the composer to take over. */
async function openFrame(pinion: ChromiumPinion, settings: Page, shortcut?: string) {
  const release = await stallStorage(settings);
  const popup = await pinion.openPopup({ shortcut });
  await popup.waitForFunction(() => 'early' in window);
  const wake = async () => {
    await release();
    await popup.waitForFunction(() => !(window as any).early);
  };
  return { popup, wake };
}

async function close(pinion: ChromiumPinion): Promise<void> {
  await pinion.desktop.press('Escape');
  await until('the popup to close', async () => !(await pinion.isPopupOpen()));
}

/** Each thing on show, with its place and state. The counter and the outbox count come later, into empty room. */
function looks(popup: Page): Promise<string[]> {
  return popup.locator('main *:not(.grow, .counter *, option)').evaluateAll((elements) =>
    elements.map((element: any) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      const words = element.matches('footer') ? '' : element.innerText;
      const isBox = element.matches('[type=radio], [type=checkbox]');
      const state = isBox ? element.checked : (element.selectedIndex ?? element.value);
      const { localName, className, placeholder } = element;
      return JSON.stringify([localName, className, x, y, width, height, words, placeholder, state]);
    }),
  );
}

test('the popup shows its draft before storage answers, and keeps what is done meanwhile', async ({
  pinion,
  sites,
}) => {
  const site = await sites.scriptable({ config });
  const settings = await pinion.connect(site);
  await leaveDraft(pinion, settings, 'Half a thought!');

  const { popup, wake } = await openFrame(pinion, settings);
  expect(popup.url()).toBe(pinion.url('popup.html'));
  await expect(popup.locator('main')).toHaveCSS('opacity', '1');
  await expect(content(popup)).toHaveValue('Half a thought!');
  await expect(content(popup)).toBeFocused();
  await field(popup, '<b>Another</b>').check();
  await field(popup, 'Tags').pressSequentially('sea,sky');
  await button(popup, 'Preview').click();
  await content(popup).press('Backspace');
  await popup.keyboard.type(' on ');
  const session = await popup.context().newCDPSession(popup);
  await session.send('Input.imeSetComposition', { text: 'うみ', selectionStart: 2, selectionEnd: 2 });
  await wake();

  await expect(popup.getByRole('region', { name: 'Preview' })).toBeVisible();
  await session.send('Input.insertText', { text: '海' });
  await expect(content(popup)).toHaveValue('Half a thought on 海');
  await popup.keyboard.press('Control+Enter');
  await expect(status(popup, 'Published')).toBeVisible();
  expect(site.posts.map(contentOf)).toEqual(['Half a thought on 海']);
  expect(site.posts[0]!.properties.category).toEqual(['sea', 'sky']);
  expect(JSON.stringify(site.posts[0])).toContain('["a","b"]');
  expect(await hint(settings)).not.toContain('Half a');
});

test('nothing moves when the composer takes over @extended', async ({ pinion, sites }) => {
  expect(await hint(pinion.welcome), 'with no account').toBe(pinion.url('popup.html'));
  const settings = await pinion.connect(await sites.scriptable());
  const expectStill = async (name: string, words: string) => {
    await expect.poll(() => hint(settings)).toContain(words);
    const { popup, wake } = await openFrame(pinion, settings);
    await screenshot(popup, name);
    const before = await looks(popup);
    await wake();
    await expect.poll(() => looks(popup)).toEqual(before);
    await expect(content(popup)).toBeFocused();
    await close(pinion);
  };
  await expectStill('first-frame-empty', '127.0.0.1');

  const second = await sites.scriptable({ config, host: '127.0.0.2' });
  await pinion.connect(second);
  const composer = await pinion.openPopout();
  await composer.getByRole('combobox', { name: 'Account' }).selectOption(second.url);
  await chooseType(composer, 'Article');
  await field(composer, 'Title').fill('Tides & "currents" #1 100%');
  await field(composer, 'Tags').pressSequentially('sea,<i>sky,sa');
  await content(composer).fill(`${'A line\n'.repeat(30)}</textarea> the end`);
  await expect.poll(() => hint(settings)).toContain('the end');
  await composer.close();
  await expectStill('first-frame-article', 'the end');
});

test('a shortcut or a pasted file waits for the composer @extended', async ({ pinion, site }) => {
  const settings = await pinion.connect(site);
  await leaveDraft(pinion, settings, 'Loud');
  const first = await openFrame(pinion, settings);
  await pinion.desktop.press('ctrl+a', 'ctrl+b', 'ctrl+Return');
  await first.wake();
  await expect.poll(() => site.posts.map(contentOf)).toEqual(['**Loud**']);
  await close(pinion);

  await leaveDraft(pinion, settings, 'With a picture');
  const { popup, wake } = await openFrame(pinion, settings);
  await popup.evaluate(async () => {
    const picture = await (await fetch('/icon/48.png')).blob();
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': picture })]);
  });
  await pinion.desktop.press('ctrl+v');
  await popup.waitForFunction(() => (window as any).early.held.some(([, pasted]: any) => pasted));
  await wake();
  await expect(field(popup, 'Alt text')).toBeVisible();
  await expect(content(popup)).toHaveValue('With a picture');
});

test('a stale hint overwrites nothing and posts nothing, and a hint goes with its draft @extended', async ({
  pinion,
  site,
}) => {
  const settings = await pinion.connect(site);
  await leaveDraft(pinion, settings, 'Old words');
  // Written behind the background's back.
  const [key, old] = Object.entries(await readRecords(settings, 'draft'))[0]!;
  const post = { ...old.post, content: 'The truth' };
  await writeRecords(settings, { [key]: { ...old, post, cursor: [9, 9], stamp: 'other:1' } });

  const { popup, wake } = await openFrame(pinion, settings);
  await expect(content(popup)).toHaveValue('Old words');
  await popup.keyboard.press('Backspace');
  await popup.keyboard.type(', typed');
  await button(popup, 'Post').click();
  await wake();
  await expect(content(popup)).toHaveValue('The truth, typed');
  await expect(content(popup)).toBeFocused();
  await expect.poll(() => hint(settings)).toContain('The truth, typed');
  expect(site.posts).toEqual([]);
  await close(pinion);

  const drafts = await pinion.openOptions('drafts');
  await button(row(drafts, 'The truth'), /^Delete/).click();
  await expect.poll(async () => (await readRecords(settings, 'draft'))[key].removedAt).toBeTruthy();
  expect(await hint(settings)).not.toContain('The truth');
});

test('on a page with a draft of its own, the last draft is never on show @extended', async ({
  pinion,
  site,
}) => {
  const settings = await pinion.connect(site);
  const url = site.serve('/post', '<title>A post</title>').replace('127.0.0.1', 'localhost');
  const page = await pinion.open(url);
  const reply = await pinion.openPopup({ shortcut: 'alt+shift+m' });
  await chooseType(reply, 'Reply');
  await expect(field(reply, 'URL')).toHaveValue(url);
  await content(reply).fill('An answer');
  await expect.poll(async () => JSON.stringify(await readRecords(settings, 'draft'))).toContain('An answer');
  await close(pinion);
  const composer = await pinion.openPopout();
  await button(composer, 'New draft').click();
  await content(composer).fill('A note');
  await expect.poll(() => hint(settings)).toContain('A note');
  expect(await hint(settings)).not.toContain('localhost');
  await composer.close();

  await page.bringToFront();
  const { popup, wake } = await openFrame(pinion, settings, 'alt+shift+m');
  await popup.keyboard.type(' too');
  await expect(popup.locator('main')).toHaveCSS('opacity', '0');
  await wake();
  await expect(content(popup)).toHaveValue('An answer too');
  await expect(popup.locator('main')).toHaveCSS('opacity', '1');
});

test('after a restart in another language, the first frame is in that one @extended', async ({
  pinion,
  pinionLaunch,
  site,
}) => {
  test.skip(process.platform !== 'linux', 'needs Linux to set the browser’s language');
  await leaveDraft(pinion, await pinion.connect(site), 'Ebbe und Flut');
  await pinion.close();
  // The draft is on disk, and the hint is not.
  const files = readdirSync(pinionLaunch.profile, { recursive: true, withFileTypes: true });
  const bytes = files.filter((file) => file.isFile()).map((it) => readFileSync(join(it.parentPath, it.name)));
  expect(bytes.some((each) => each.includes('Ebbe und Flut'))).toBe(true);
  expect(bytes.some((each) => each.includes('Ebbe%20und'))).toBe(false);

  const german = await ChromiumPinion.launch({ ...pinionLaunch, language: 'de' });
  try {
    await expect.poll(() => hint(german.welcome)).toContain('Ebbe und Flut');
    const { popup, wake } = await openFrame(german, german.welcome);
    await expect(popup.locator('html')).toHaveAttribute('lang', 'de');
    await expect(popup.getByRole('radio', { name: 'Notiz' })).toBeChecked();
    await screenshot(popup, 'first-frame-german');
    const before = await looks(popup);
    await wake();
    await expect.poll(() => looks(popup)).toEqual(before);
  } finally {
    await german.close();
  }
});

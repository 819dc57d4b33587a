import { messagesOf } from '../../scripts/locales.ts';
import { button, contentOf, expect, field, type Page, screenshot, status, test } from './harness';

declare const chrome: any;

const sections = ['accounts', 'drafts', 'outbox', 'posts', 'preferences', 'data'];

/** Runs in the page. Words that are too wide stick out, are cut off or, as pages may break anywhere, are split. */
function findOverflow(): string[] {
  const { clientWidth } = document.documentElement;
  const faults: string[] = [];
  for (const element of document.querySelectorAll<HTMLElement>('html, body, body *:not(svg *, option)')) {
    if (!element.checkVisibility()) continue;
    const note = (fault: string) =>
      faults.push(
        `${fault}: <${element.localName} class="${element.className}"> ${element.textContent.slice(0, 60)}`,
      );
    // Titles and addresses end in an ellipsis by design. The name of a control must not.
    const mayClip = element.closest('.clip:not(label, button), input, textarea, select');
    if (!mayClip && element.getBoundingClientRect().right > clientWidth + 1) note('off the page');
    if (!mayClip && element.clientWidth > 1 && element.scrollWidth > element.clientWidth + 1)
      note('too wide');
    for (const node of element.childNodes) {
      if (!(node instanceof Text) || node.data.includes('://')) continue;
      for (const { 0: word, index } of node.data.matchAll(/\p{sc=Latin}{2,}/gu)) {
        const range = new Range();
        range.setStart(node, index);
        range.setEnd(node, index + word.length);
        if (new Set([...range.getClientRects()].map(({ top }) => top)).size > 1) note(`“${word}” is split`);
      }
    }
  }
  return faults;
}

for (const language of ['de', 'ja']) {
  test.describe(`a browser in ${language}`, () => {
    test.use({ language });

    test('connects, posts and has room for every word @extended', async ({ pinion, site }) => {
      const words = messagesOf(language.replace('-', '_'));
      const look = async (page: Page, name: string) => {
        await expect(page.locator('html')).toHaveAttribute('lang', language);
        await expect(page.locator('html')).toHaveAttribute('dir', 'ltr');
        await screenshot(page, `${language}-${name}`, { fullPage: page === settings });
        expect.soft(await page.evaluate(findOverflow), name).toEqual([]);
      };

      const settings = pinion.welcome;
      const own = await settings.evaluate(() => chrome.i18n.getUILanguage());
      expect(own, 'the browser’s language. On Debian, install chromium-l10n').toBe(language);
      const manifest = await settings.evaluate(() => chrome.runtime.getManifest());
      expect([manifest.name, manifest.description]).toEqual([words.app_name, words.app_description]);
      expect(manifest.commands.reply.description).toBe(words.command_reply);

      await field(settings, words.connect_your_site!).fill(site.url);
      await look(settings, 'welcome');
      await pinion.approveHost(site.url);
      await button(settings, words.connect_button!).click();
      if (site.settings.consent) await pinion.allowSignIn();
      await expect(status(settings, words.connect_done_next!)).toBeVisible();

      // Each list gets a row: a published post, a refused one and a draft.
      const write = async (page: Page, text: string) => {
        await field(page, words.composer_content!).fill(text);
        await button(page, words.composer_post!).click();
      };
      const popout = await pinion.openPopout();
      await write(popout, 'Grüße aus 東京');
      await expect(status(popout, words.outbox_done_create!)).toBeVisible();
      expect(site.posts.map(contentOf)).toEqual(['Grüße aus 東京']);
      await look(popout, 'popout');
      await popout.close();

      const popup = await pinion.openPopup();
      site.fault({ status: 422, body: { error: 'invalid_request', error_description: 'Keep it short' } });
      await write(popup, 'Far too many words');
      await expect(popup.getByRole('alert')).toContainText(words.failure_rejected!);
      await look(popup, 'popup-refused');
      await button(popup, words.composer_another!).click();
      await field(popup, words.composer_content!).fill('A draft');
      await expect(popup.locator('.counter')).not.toBeEmpty();
      await look(popup, 'popup');
      await button(popup, words.composer_more_types!).click();
      await popup.getByRole('radio', { name: words.type_event! }).check();
      await button(popup, words.composer_options!).click();
      await expect(button(popup, words.option_discard!)).toBeVisible();
      await look(popup, 'popup-options');

      await settings.bringToFront();
      const shown = [
        site.url.replace(/^http:\/\/|\/$/g, ''),
        'A draft',
        'Far too many words',
        'Grüße aus 東京',
        words.capture_shortcuts!,
        words.backup_export!,
      ];
      for (const [index, section] of sections.entries()) {
        await settings.locator(`nav a[href="#${section}"]`).click();
        await expect(settings).toHaveTitle(`${words[`section_${section}`]} · Pinion`);
        await expect(settings.getByRole('main')).toContainText(shown[index]!);
        for (const details of await settings.locator('details').all())
          await details.evaluate((element) => element.toggleAttribute('open', true));
        await look(settings, section);
      }
    });
  });
}

for (const [language, folder] of [
  ['es-419', 'es'],
  ['pt-PT', 'pt_BR'],
  ['zh-TW', 'en'],
  ['ar', 'en'],
] as const) {
  test.describe(`a browser in ${language}`, () => {
    test.use({ language });

    test(`shows ${folder}, and says so @extended`, async ({ pinion: { welcome } }) => {
      expect(await welcome.evaluate(() => chrome.i18n.getUILanguage())).toBe(language);
      await expect(field(welcome, messagesOf(folder).connect_your_site!)).toBeVisible();
      await expect(welcome.locator('html')).toHaveAttribute('lang', folder.replace('_', '-'));
      await expect(welcome.locator('html')).toHaveAttribute('dir', 'ltr');
    });
  });
}

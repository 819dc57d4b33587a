import type { Browser, Page } from 'puppeteer-core';
import { findFirefox } from '../../../scripts/find-programs.ts';
import { geckoId } from '../../../scripts/manifest.ts';
import { screen, type Desktop } from './desktop.ts';
import { click, control, fill, textOf } from './firefox-page.ts';
import { FirefoxPopup } from './firefox-popup.ts';
import { extensionHost, firefoxPrefs } from './firefox-prefs.ts';
import { buildFolder, requireDesktop, type LaunchOptions } from './launch-options.ts';
import { until } from './until.ts';

export interface FirefoxOptions extends LaunchOptions {
  /** Show permission prompts. Otherwise whatever the extension asks for is granted. */
  prompts?: boolean;
  /** Preferences beyond the usual ones. */
  prefs?: Record<string, unknown>;
  /** "Run in Private Windows" is allowed. */
  allowsPrivate?: boolean;
}

const extension = `WebExtensionPolicy.getByID('${geckoId}').extension`;

const allowPrivateWindows = `ChromeUtils.importESModule('resource://gre/modules/ExtensionPermissions.sys.mjs')
  .ExtensionPermissions.add('${geckoId}', { permissions: ['internal:privateBrowsingAllowed'], origins: [] })`;

/** Firefox with the built extension in it, unmodified. */
export class FirefoxPinion {
  browser!: Browser;
  /** The tab that Pinion opens when it is installed. */
  welcome!: Page;
  #options: FirefoxOptions;
  /** The browser window that keys and menus go to, once that is a private one. */
  #privateWindow?: string;

  static async launch(options: FirefoxOptions): Promise<FirefoxPinion> {
    const pinion = new FirefoxPinion(options);
    await pinion.#start();
    return pinion;
  }

  constructor(options: FirefoxOptions) {
    this.#options = options;
  }

  async #start(): Promise<void> {
    const { profile, extensionDir, desktop, prompts = false, prefs } = this.#options;
    const build = buildFolder('firefox-mv3', extensionDir);
    const executablePath = findFirefox();
    if (!executablePath) throw new Error('Firefox was not found. Install it, or set PINION_FIREFOX.');
    const { launch } = await import('puppeteer-core');
    this.browser = await launch({
      browser: 'firefox',
      executablePath,
      userDataDir: profile,
      headless: !desktop,
      env: desktop?.env,
      defaultViewport: null,
      // Without system access, WebDriver refuses moz-extension: pages.
      args: ['--remote-allow-system-access', `--width=${screen.width}`, `--height=${screen.height}`],
      extraPrefsFirefox: { ...firefoxPrefs(Boolean(desktop), prompts), ...prefs },
    });
    // A browser that remembers no history runs only the extensions that are allowed in private windows.
    if (this.#options.allowsPrivate) await this.inBrowserWindow(allowPrivateWindows);
    await this.browser.installExtension(build);
    // Left to open in its own time, the tab would take the focus in the middle of a test.
    this.welcome = await this.findPage('/options.html');
    await desktop?.xdotool('mousemove', 100, screen.height - 100);
  }

  get desktop(): Desktop {
    return requireDesktop(this.#options);
  }

  url(path: string): string {
    return `moz-extension://${extensionHost}/${path}`;
  }

  /** Waits for a loaded tab or window whose address includes `part`. `page.url()` is blank on extension pages. */
  findPage(part: string, timeout?: number): Promise<Page> {
    return this.#pageWhere(`a page at ${part}`, `location.href.includes(${JSON.stringify(part)})`, timeout);
  }

  #pageWhere(what: string, condition: string, timeout?: number): Promise<Page> {
    const find = async () => {
      for (const page of await this.browser.pages()) {
        if (await page.evaluate(`document.readyState === 'complete' && ${condition}`).catch(() => false))
          return page;
      }
    };
    return until(what, find, timeout);
  }

  /** Opens a URL, or one of the extension's pages such as `popup.html`, in a new tab. */
  async open(address: string, { background = false } = {}): Promise<Page> {
    const page = await this.browser.newPage({ background });
    if (URL.canParse(address)) {
      await page.goto(address);
      return page;
    }
    // An extension page loads, but WebDriver never reports that it has.
    page.goto(this.url(address), { timeout: 500 }).catch(() => {});
    await until(address, () =>
      page.evaluate(`location.protocol === 'moz-extension:' && document.readyState === 'complete'`),
    );
    return page;
  }

  openOptions(section = ''): Promise<Page> {
    return this.open(`options.html${section && `#${section}`}`);
  }

  openPopout(): Promise<Page> {
    return this.open('popup.html?popout=1');
  }

  /** Opens a web page in a private window, which takes the main window's place. Needs `allowsPrivate`. */
  async openPrivately(url: string): Promise<Page> {
    const before = await this.#browserWindows();
    const options = { incognito: true, url, left: 0, top: 0, ...screen };
    await (await this.#extensionPage()).evaluate(`browser.windows.create(${JSON.stringify(options)})`);
    this.#privateWindow = (await this.#browserWindows()).find((id) => !before.includes(id));
    return this.findPage(url);
  }

  async #browserWindows(): Promise<string[]> {
    const { connection } = this.browser as any;
    const tree = await connection.send('browsingContext.getTree', { 'moz:scope': 'chrome' });
    return tree.result.contexts.map(({ context }: { context: string }) => context);
  }

  async #extensionPage(): Promise<Page> {
    return this.findPage('/options.html', 0).catch(() => this.open('options.html', { background: true }));
  }

  /** Gives the main window the keyboard. With no window manager, nothing else does. */
  async focusWindow(): Promise<void> {
    const title = this.#privateWindow ? 'Private Browsing$' : 'Mozilla Firefox$';
    const [id] = (await this.desktop.xdotool('search', '--onlyvisible', '--name', title)).split('\n');
    await this.desktop.xdotool('windowfocus', '--sync', id!);
    await until('the window to have the focus', () =>
      this.inBrowserWindow('Services.focus.activeWindow === window'),
    );
  }

  /** Opens the real toolbar popup with its shortcut, over the tab in front. */
  async openPopup({ shortcut = 'alt+shift+p' } = {}): Promise<FirefoxPopup> {
    await this.#extensionPage();
    await this.focusWindow();
    await this.desktop.press(shortcut);
    return this.popup();
  }

  /** Waits for the toolbar popup. */
  async popup(): Promise<FirefoxPopup> {
    const popup = new FirefoxPopup(await this.#extensionPage(), this.desktop);
    await until('the toolbar popup', () =>
      popup.evaluate(({ document }) => document.readyState === 'complete' && document.hasFocus()),
    );
    return popup;
  }

  /** Runs `ask`, and presses Allow on the prompt that it raises. Needs `test.use({ headed: true, prompts: true })`. */
  async acceptPermissionPrompt(ask: () => Promise<unknown>): Promise<void> {
    await this.focusWindow();
    await ask();
    await until('the permission prompt', () =>
      this.inBrowserWindow(`PopupNotifications.panel.state === 'open'`),
    );
    // The prompt ignores input at first, against clickjacking.
    await until('the prompt to close', async () => {
      await this.desktop.press('alt+a');
      return this.inBrowserWindow(`PopupNotifications.panel.state !== 'open'`);
    });
  }

  /** Waits for a site's consent page, in the sign-in window or a tab. */
  consentPage(): Promise<Page> {
    return this.#pageWhere('the consent page', `document.querySelector('#allow') !== null`);
  }

  async allowSignIn(): Promise<void> {
    const page = await this.consentPage();
    // The window may be gone before the click is reported as done.
    await page.click('#allow').catch((error: unknown) => {
      if (!/closed|discarded|no such frame/i.test(String(error))) throw error;
    });
  }

  /** Connects a site as a user does, and returns the settings page. */
  async connect(site: { url: string; settings?: { consent: boolean } }): Promise<Page> {
    const page = this.welcome.isClosed() ? await this.openOptions() : this.welcome;
    await page.bringToFront();
    const first = await control(page, /^(Your site|Add another site)$/);
    await first.click();
    await fill(page, 'Your site', site.url);
    await click(page, 'Connect');
    if (site.settings?.consent !== false) await this.allowSignIn();
    await until('the site to be connected', async () => (await textOf(page)).includes('Connected to'));
    return page;
  }

  /** Right-clicks an element and chooses Pinion's item with this label, from its submenu if it has one. */
  async contextMenu(page: Page, selector: string, label: string | RegExp): Promise<void> {
    await page.bringToFront();
    await this.focusWindow();
    const { x, y } = await page.$eval(selector, (element) => {
      element.scrollIntoView({ block: 'nearest' });
      const box = element.getClientRects()[0]!;
      const { mozInnerScreenX: left, mozInnerScreenY: top } = window as any;
      return { x: left + box.x + Math.min(20, box.width / 2), y: top + box.y + Math.min(20, box.height / 2) };
    });
    await this.desktop.click(x, y, 'right');

    const isWanted = (text: string) => (typeof label === 'string' ? text === label : label.test(text));
    await until(`the menu item ${label}`, async () => {
      const items = await this.inBrowserWindow<{ text: string; isMenu: boolean; x: number; y: number }[]>(`
        [...document.querySelectorAll('#contentAreaContextMenu [id*="-menuitem-"]')]
          .filter((item) => item.parentNode.state === 'open' && !item.open)
          .map((item) => ({ text: item.label, isMenu: item.localName === 'menu', x: item.screenX + 40, y: item.screenY + 10 }))`);
      const item = items.find(({ text, isMenu }) => isMenu || isWanted(text));
      if (item) await this.desktop.click(item.x, item.y);
      return item && !item.isMenu;
    });
  }

  /** Evaluates an expression in Firefox's own window, where its menus, prompts and add-on manager are. */
  async inBrowserWindow<T>(expression: string): Promise<T> {
    const { connection } = this.browser as any;
    const { result } = await connection.send('script.evaluate', {
      expression: `(async () => JSON.stringify((await (${expression})) ?? null))()`,
      target: { context: this.#privateWindow ?? (await this.#browserWindows())[0] },
      awaitPromise: true,
    });
    if (result.type === 'exception') throw new Error(result.exceptionDetails.text);
    return JSON.parse(result.result.value);
  }

  async badge(): Promise<string> {
    return (await this.#extensionPage()).evaluate('browser.action.getBadgeText({})') as Promise<string>;
  }

  /** Stops the background page wherever it is. The next event or alarm starts a new one. */
  async stopWorker(): Promise<void> {
    await this.inBrowserWindow(
      `${extension}.terminateBackground({ ignoreDevToolsAttached: true, disableResetIdleForTest: true })`,
    );
  }

  /** Quits and starts again on the same profile. Pages from before are gone. */
  async restart(whileClosed?: () => unknown): Promise<void> {
    await this.close();
    await whileClosed?.();
    await this.#start();
  }

  close(): Promise<void> {
    return this.browser.close();
  }
}

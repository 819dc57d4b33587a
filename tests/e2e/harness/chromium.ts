import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium, type BrowserContext, type Locator, type Page, type Worker } from '@playwright/test';
import { findChromium } from '../../../scripts/find-programs.ts';
import { chooseFromMenu, openContextMenu } from './chromium-menu.ts';
import { screen, type Desktop } from './desktop.ts';
import { buildFolder, chromiumSwitches, requireDesktop, type LaunchOptions } from './launch-options.ts';
import { until } from './until.ts';

// Code given to evaluate() runs in the browser.
declare const chrome: any;

/** Chromium with the built extension in it, unmodified. */
export class ChromiumPinion {
  context!: BrowserContext;
  id!: string;
  /** Uncaught errors from every page, across restarts. */
  errors: Error[] = [];
  /** The tab that Pinion opens when it is installed. */
  welcome!: Page;
  #options: LaunchOptions;

  static async launch(options: LaunchOptions): Promise<ChromiumPinion> {
    const pinion = new ChromiumPinion(options);
    await pinion.#start();
    return pinion;
  }

  constructor(options: LaunchOptions) {
    this.#options = options;
  }

  async #start(): Promise<void> {
    const { profile, extensionDir, desktop, switches = [], language = 'en-US' } = this.#options;
    const extension = buildFolder('chrome-mv3', extensionDir);
    const executablePath = findChromium();
    if (!executablePath) throw new Error('Chromium was not found. Install it, or set PINION_CHROMIUM.');
    this.context = await chromium.launchPersistentContext(profile, {
      executablePath,
      headless: !desktop,
      env: { ...(desktop?.env ?? process.env), LANGUAGE: language.replace('-', '_') },
      ...(language !== 'en-US' && { locale: language }),
      viewport: null,
      args: [
        `--disable-extensions-except=${extension}`,
        `--load-extension=${extension}`,
        ...chromiumSwitches,
        ...switches,
      ],
    });
    this.context.setDefaultTimeout(15_000);
    this.context.on('weberror', (failure) => this.errors.push(failure.error()));
    this.id = new URL((await this.worker()).url()).host;
    // Left to open in its own time, the tab would take the focus in the middle of a test.
    const findWelcome = () => this.context.pages().find((page) => page.url().includes('/options.html'));
    this.welcome = await until('the welcome page', findWelcome);
    // With no window manager, keys go to the window under the pointer.
    await desktop?.xdotool('mousemove', 100, screen.height - 100);
  }

  get desktop(): Desktop {
    return requireDesktop(this.#options);
  }

  url(path: string): string {
    return `chrome-extension://${this.id}/${path}`;
  }

  worker(): Promise<Worker> {
    return until('the background worker', () => this.context.serviceWorkers().at(-1));
  }

  /** Opens a URL, or one of the extension's pages such as `popup.html`, in a new tab. */
  async open(address: string): Promise<Page> {
    const page = await this.context.newPage();
    await page.goto(URL.canParse(address) ? address : this.url(address));
    return page;
  }

  openOptions(section = ''): Promise<Page> {
    return this.open(`options.html${section && `#${section}`}`);
  }

  openPopout(): Promise<Page> {
    return this.open('popup.html?popout=1');
  }

  /** Opens the real toolbar popup, over the tab in front. Only a shortcut grants access to that tab. */
  async openPopup({ shortcut }: { shortcut?: string } = {}): Promise<Page> {
    if (shortcut) await this.desktop.press(shortcut);
    else await (await this.worker()).evaluate(() => chrome.action.openPopup());
    return this.popup();
  }

  async isPopupOpen(): Promise<boolean> {
    return (await this.#popupUrl()) !== undefined;
  }

  async #popupUrl(): Promise<string | undefined> {
    const worker = await this.worker();
    const [popup] = await worker.evaluate(() => chrome.runtime.getContexts({ contextTypes: ['POPUP'] }));
    return popup?.documentUrl;
  }

  /** Waits for the toolbar popup. Playwright sees it only on a connection made while it is open. */
  async popup(): Promise<Page> {
    await until('the toolbar popup', () => this.#popupUrl());
    const [port] = (await readFile(join(this.#options.profile, 'DevToolsActivePort'), 'utf8')).split('\n');
    const connection = await chromium.connectOverCDP(`http://127.0.0.1:${port}`, { noDefaults: true });
    const isPopup = (page: Page) =>
      page.url().includes('/popup.html') &&
      page.evaluate(() => chrome.extension.getViews({ type: 'popup' }).includes(window));
    const popup = await until('the toolbar popup to load', async () => {
      for (const page of connection.contexts()[0]!.pages()) if (await isPopup(page)) return page;
    });
    popup.setDefaultTimeout(15_000);
    this.errors.push(...(await popup.pageErrors()));
    popup.on('pageerror', (error) => this.errors.push(error));
    popup.on('close', () => void connection.close());
    return popup;
  }

  /** Approves a host ahead. The extension holds nothing until it asks, and then gets it with no prompt. */
  async approveHost(url: string): Promise<void> {
    const { protocol, hostname } = new URL(url);
    // Any file of the extensions page has its API, and the page itself is slow to load.
    const page = await this.open('chrome://extensions/strings.m.js');
    await page.evaluate(
      ([id, pattern]) => chrome.developerPrivate.addHostPermission(id, pattern),
      [this.id, `${protocol}//${hostname}/*`],
    );
    await page.close();
  }

  /** Runs `ask`, and presses Allow on the permission prompt that it raises. */
  async acceptPermissionPrompt(ask: () => Promise<unknown>): Promise<void> {
    // The prompt is no page and no window. What shows it is that the rest of the browser is dimmed.
    const isTabStripLight = () => this.desktop.brightnessAt(screen.width - 20, 5) > 160;
    await until('the window to be painted', isTabStripLight);
    await ask();
    await until('the permission prompt', () => !isTabStripLight());
    // The prompt ignores input at first, against clickjacking, and gives no sign when that ends.
    await sleep(1500);
    await this.desktop.press('Tab', 'space');
  }

  /** Waits for a site's consent page, in the sign-in window or a tab. */
  consentPage(): Promise<Page> {
    return until('the consent page', async () => {
      for (const page of this.context.pages()) {
        if (page.url().startsWith('http') && (await page.locator('#allow').isVisible())) return page;
      }
    });
  }

  async allowSignIn(): Promise<void> {
    const page = await this.consentPage();
    // The window may be gone before the click is reported as done.
    await page.click('#allow').catch((error: unknown) => {
      if (!/closed/.test(String(error))) throw error;
    });
  }

  /** Connects a site as a user does, and returns the settings page. */
  async connect(site: { url: string; settings?: { consent: boolean } }): Promise<Page> {
    await this.approveHost(site.url);
    const isWelcomeOpen = !this.welcome.isClosed() && /options\.html(#accounts)?$/.test(this.welcome.url());
    const page = isWelcomeOpen ? this.welcome : await this.openOptions();
    await page.bringToFront();
    const field = page.getByLabel('Your site', { exact: true });
    const add = page.getByRole('button', { name: 'Add another site' });
    await field.or(add).filter({ visible: true }).first().waitFor();
    if (!(await field.isVisible())) await add.click();
    await field.fill(site.url);
    await page.getByRole('button', { name: 'Connect', exact: true }).click();
    if (site.settings?.consent !== false) await this.allowSignIn();
    await page.getByRole('status').filter({ hasText: 'Connected to' }).waitFor();
    return page;
  }

  /** Right-clicks `target` and chooses Pinion's item: `item` counts from 0 in its submenu, if it has one. */
  async contextMenu(target: Locator, item?: number): Promise<void> {
    await chooseFromMenu(this.desktop, await openContextMenu(this.desktop, target), item);
  }

  async badge(): Promise<string> {
    return (await this.worker()).evaluate(() => chrome.action.getBadgeText({}));
  }

  /** Stops the background worker wherever it is. The next event or alarm starts a new one. */
  async stopWorker(): Promise<void> {
    const session = await this.context.newCDPSession(this.context.pages()[0]!);
    await session.send('ServiceWorker.enable');
    await session.send('ServiceWorker.stopAllWorkers');
    await session.detach();
  }

  /** Quits and starts again on the same profile. Pages from before are gone. */
  async restart(whileClosed?: () => unknown): Promise<void> {
    await this.close();
    await whileClosed?.();
    await this.#start();
  }

  close(): Promise<void> {
    return this.context.close();
  }
}

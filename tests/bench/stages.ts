// Each browser with Pinion and the floor in its toolbar, and no debugger on either popup.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { geckoId } from '../../scripts/manifest.ts';
import { Desktop } from '../e2e/harness/desktop.ts';
import { FirefoxPinion } from '../e2e/harness/firefox-browser.ts';
import { click, fill as type, textOf } from '../e2e/harness/firefox-page.ts';
import { readRecords } from '../e2e/harness/records.ts';
import { launchUndriven } from '../e2e/harness/undriven.ts';
import { until } from '../e2e/harness/until.ts';
import { type ScriptableSite, startScriptable } from '../servers/index.ts';
import { type Amounts, draftText, fill, newProfile } from './profile.ts';

export const popups = {
  floor: { page: '/floor.html', worker: '/worker.js', keys: 'alt+shift+u' },
  pinion: { page: '/popup.html', worker: '/background.js', keys: 'alt+shift+p' },
};
export type Popup = keyof typeof popups;

export interface Stage {
  desktop: Desktop;
  site: ScriptableSite;
  xdotool(line: string): void;
  /** In the expression, `window` is the popup's. */
  evaluate<T>(popup: Popup, expression: string): Promise<T>;
  isOpen(popup: Popup): Promise<boolean>;
  setWorkers(isAwake: boolean): Promise<void>;
}

const floorFolder = join(import.meta.dirname, 'floor');
const floorId = 'floor@pinion.invalid';

function darkPage(site: ScriptableSite): string {
  return site.serve('/page', '<body style="background:#333">').replace('127.0.0.1', 'localhost');
}

async function startDesktop(stack: AsyncDisposableStack): Promise<Pick<Stage, 'desktop' | 'xdotool'>> {
  const desktop = stack.adopt(await Desktop.start(), (it) => it.close());
  // One process for all keys, so that starting it is not measured.
  const keyboard = stack.adopt(spawn('xdotool', ['-'], { env: desktop.env }), (it) => void it.kill());
  return { desktop, xdotool: (line) => void keyboard.stdin.write(`${line}\n`) };
}

export async function chromiumStage(stack: AsyncDisposableStack, amounts: Amounts): Promise<Stage> {
  const profile = stack.use(await newProfile());
  await fill(profile, amounts);
  await profile.pinion.close();
  const { desktop, xdotool } = await startDesktop(stack);
  const browser = await launchUndriven({ profile: profile.folder, desktop }, floorFolder);
  const { devTools } = stack.adopt(browser, (it) => it.close());

  const scopes: string[] = [];
  for (const { worker } of Object.values(popups))
    scopes.push((await until(worker, () => devTools.find(worker))).url.replace(worker, '/'));
  await devTools.send('Target.createTarget', { url: 'chrome://extensions/strings.m.js' });
  const ids = scopes.map((scope) => new URL(scope).host);
  // An icon that is not pinned slides in before its popup opens.
  const setUp = `Promise.all([
    ...${JSON.stringify(ids)}.map((extensionId) =>
      chrome.developerPrivate.updateExtensionConfiguration({ extensionId, pinnedToToolbar: true })),
    chrome.developerPrivate.updateExtensionCommand(
      { extensionId: '${ids[1]}', commandName: '_execute_action', keybinding: 'Alt+Shift+P' }),
  ])`;
  await until('the toolbar', () => devTools.evaluate('chrome://extensions', setUp));
  await devTools.send('Target.createTarget', { url: darkPage(profile.site) });
  await sleep(2000);
  for (const part of ['chrome://extensions', '/options.html']) {
    const target = await devTools.find(part);
    if (target) await devTools.send('Target.closeTarget', { targetId: target.targetId });
  }
  xdotool('mousemove 100 800');

  return {
    desktop,
    xdotool,
    site: profile.site,
    evaluate: (popup, expression) => devTools.evaluate(popups[popup].page, expression),
    isOpen: async (popup) => !!(await devTools.find(popups[popup].page)),
    setWorkers: (isAwake) =>
      devTools.attached('/page', async (send) => {
        await send('ServiceWorker.enable');
        if (isAwake) for (const scopeURL of scopes) await send('ServiceWorker.startWorker', { scopeURL });
        else await send('ServiceWorker.stopAllWorkers');
      }),
  };
}

export async function firefoxStage(stack: AsyncDisposableStack, amounts: Amounts): Promise<Stage> {
  const profile = mkdtempSync(join(tmpdir(), 'pinion-bench-'));
  stack.defer(() => rmSync(profile, { recursive: true, force: true, maxRetries: 5 }));
  const site = stack.adopt(await startScriptable(), (it) => it.close());
  const { desktop, xdotool } = await startDesktop(stack);
  const prefs = { 'ui.prefersReducedMotion': 1, 'xul.panel-animations.enabled': false };
  const pinion = stack.adopt(await FirefoxPinion.launch({ profile, desktop, prefs }), (it) => it.close());
  await pinion.browser.installExtension(floorFolder);
  const settings = await pinion.connect(site);
  const composer = await pinion.openPopout();
  await type(composer, 'Content', 'A first post');
  await click(composer, 'Post');
  await until('the post', async () => (await textOf(composer)).includes('Published'));
  await click(composer, 'New draft');
  await type(composer, 'Content', draftText);
  await until('the draft', async () =>
    JSON.stringify(await readRecords(settings, 'draft')).includes(draftText),
  );
  await composer.close();
  await fill({ settings, site }, amounts);

  const ids = { floor: floorId, pinion: geckoId };
  const extension = (popup: Popup): string => `WebExtensionPolicy.getByID('${ids[popup]}').extension`;
  // A popup is read through another page of its extension.
  const floorPage = await pinion.browser.newPage();
  const floorUrl = await pinion.inBrowserWindow<string>(`${extension('floor')}.getURL('floor.html')`);
  floorPage.goto(floorUrl, { timeout: 500 }).catch(() => {});
  const readers = { floor: await pinion.findPage('/floor.html'), pinion: settings };
  const view = `browser.extension.getViews({ type: 'popup' })[0]`;
  for (const id of Object.values(ids)) {
    const widget = `${id.replace(/[^a-z0-9_-]/g, '_')}-browser-action`;
    await pinion.inBrowserWindow(`CustomizableUI.addWidgetToArea('${widget}', 'nav-bar')`);
  }
  await (await pinion.open(darkPage(site))).bringToFront();
  await pinion.focusWindow();

  const stage: Stage = {
    desktop,
    xdotool,
    site,
    evaluate: (popup, expression) => readers[popup].evaluate(`((window) => ${expression})(${view})`) as never,
    isOpen: async (popup) => !!(await readers[popup].evaluate(`!!${view}`)),
    async setWorkers(isAwake) {
      const call = isAwake ? 'wakeupBackground()' : 'terminateBackground({ disableResetIdleForTest: true })';
      for (const popup of ['floor', 'pinion'] as const)
        await pinion.inBrowserWindow(`${extension(popup)}.${call}.then(() => {})`);
      await pinion.focusWindow();
    },
  };
  // The records were added behind the background's back.
  await stage.setWorkers(false);
  await stage.setWorkers(true);
  await sleep(2000);
  return stage;
}

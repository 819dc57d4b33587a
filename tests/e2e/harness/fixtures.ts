import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from '@playwright/test';
import { hasDisplay } from '../../../scripts/test-plan.ts';
import * as servers from '../../servers/index.ts';
import { Desktop } from './desktop.ts';
import type { LaunchOptions } from './launch-options.ts';

interface Fixtures {
  /** Open the browser on a private display, for real keys, menus and prompts. */
  headed: boolean;
  extensionDir: string | undefined;
  language: string | undefined;
  pinionLaunch: LaunchOptions;
  /** Starts sites, and closes them after the test. */
  sites: {
    demoBlog: typeof servers.startDemoBlog;
    indiekit: typeof servers.startIndiekit;
    micropubExpress: typeof servers.startMicropubExpress;
    scriptable: typeof servers.startScriptable;
  };
  /** The demo blog. */
  blog: servers.Site;
  /** A scriptable site. */
  site: servers.ScriptableSite;
}

/** What tests in both browsers share. */
export const base = test.extend<Fixtures>({
  headed: [false, { option: true }],
  extensionDir: [undefined, { option: true }],
  language: [undefined, { option: true }],

  async pinionLaunch({ headed, extensionDir, language }, use) {
    test.skip(headed && !hasDisplay(process.platform, process.env), 'needs an X display');
    test.skip(!!language && process.platform !== 'linux', 'needs Linux to set the browser’s language');
    const profile = await mkdtemp(join(process.env.PINION_PROFILES ?? tmpdir(), 'pinion-profile-'));
    const desktop = headed ? await Desktop.start() : undefined;
    await use({ profile, extensionDir, desktop, language });
    await desktop?.close();
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  },

  async sites({}, use) {
    const started: servers.Site[] = [];
    const tracked =
      <O, S extends servers.Site>(start: (options?: O) => Promise<S>) =>
      async (options?: O) => {
        const site = await start(options);
        started.push(site);
        return site;
      };
    await use({
      demoBlog: tracked(servers.startDemoBlog),
      indiekit: tracked(servers.startIndiekit),
      micropubExpress: tracked(servers.startMicropubExpress),
      scriptable: tracked(servers.startScriptable),
    });
    await Promise.all(started.map((site) => site.close()));
  },

  blog: async ({ sites }, use) => use(await sites.demoBlog()),
  site: async ({ sites }, use) => use(await sites.scriptable()),
});

/** Keeps a picture of the whole screen when a headed test fails. */
export async function keepScreenOnFailure({ desktop }: LaunchOptions): Promise<void> {
  const info = test.info();
  if (info.status !== info.expectedStatus) await desktop?.screenshot(info.outputPath('screen.png'));
}

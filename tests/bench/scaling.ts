// Each job at a usual size and at ten times that: its time, and the most script memory that it took.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DevTools } from '../e2e/harness/devtools.ts';
import { button, chooseType, status } from '../e2e/harness/steps.ts';
import { until } from '../e2e/harness/until.ts';
import { mp4 } from '../media-files.ts';
import { fill, newProfile, type Profile, prose } from './profile.ts';
import { median, megabytes, ms, report, times } from './report.ts';

interface Job {
  name: string;
  usualSize: number;
  /** Sets the job up. Returns the part that is timed, and the address of the page or worker that does it. */
  prepare(profile: Profile, size: number): Promise<{ run: () => Promise<unknown>; watched: string }>;
}

const list = (section: 'drafts' | 'posts', usualSize: number): Job => ({
  name: `List and search ${section}`,
  usualSize,
  async prepare(profile, size) {
    const { settings } = profile;
    await fill(profile, { [section]: size });
    const run = async () => {
      await settings.evaluate((hash) => (location.hash = hash), section);
      await settings.locator('.list > li').nth(10).waitFor();
      await settings.getByRole('searchbox').fill(`${size - 1}:`);
      await settings.locator('.list > li').nth(10).waitFor({ state: 'detached' });
    };
    return { run, watched: '/options.html' };
  },
});

const jobs: Job[] = [
  list('drafts', 1000),
  list('posts', 1000),
  {
    name: 'Drain the outbox, posts',
    usualSize: 50,
    async prepare(profile, size) {
      const { site, pinion, settings } = profile;
      await fill(profile, { outbox: size, state: { kind: 'waiting', at: Date.now() + 86_400_000 } });
      await pinion.stopWorker();
      await settings.evaluate('chrome.runtime.sendMessage({ name: "log.clear", input: null })');
      const run = async () => {
        await settings.evaluate('chrome.runtime.sendMessage({ name: "outbox.online", input: null })');
        await until('the outbox to drain', () => site.posts.length > size, 300_000);
      };
      return { run, watched: '/background.js' };
    },
  },
  {
    name: 'Capture a page, kB of markup',
    usualSize: 500,
    async prepare({ site, pinion }, size) {
      const paragraphs = `<p>${prose(950)}<a href="/next">next</a><em>now</em></p>`.repeat(size);
      const entry = `<article class="h-entry"><h1 class="p-name">Tides</h1><div class="e-content">${paragraphs}`;
      await pinion.open(site.serve('/long', entry));
      const popup = await pinion.openPopup();
      await button(popup, 'New draft').click();
      const run = async () => {
        await chooseType(popup, 'Reply');
        await popup.locator('.context-card').waitFor();
      };
      return { run, watched: '/long' };
    },
  },
  {
    name: 'Attach and post a video, MB',
    usualSize: 20,
    async prepare({ pinion, folder }, size) {
      const filling = Buffer.alloc(size * 1e6);
      filling.writeUInt32BE(filling.length);
      filling.write('free', 4);
      const file = join(folder, 'film.mp4');
      writeFileSync(file, Buffer.concat([mp4('isom', 'vide'), filling]));
      const composer = await pinion.openPopout();
      await chooseType(composer, 'Video');
      const run = async () => {
        await composer.locator('input[type=file]').setInputFiles(file);
        await composer.locator('.attachment').waitFor();
        await button(composer, 'Post').click();
        await status(composer, 'Published').waitFor({ timeout: 120_000 });
      };
      return { run, watched: '/background.js' };
    },
  },
];

async function measure(job: Job, size: number): Promise<[time: number, memory: number]> {
  await using profile = await newProfile();
  const { run, watched } = await job.prepare(profile, size);
  const devTools = await DevTools.connect(profile.folder);
  return await devTools
    .attached(watched, async (send): Promise<[number, number]> => {
      await send('HeapProfiler.collectGarbage');
      let time: number | undefined;
      let peak = 0;
      const start = performance.now();
      const running = run().finally(() => (time = performance.now() - start));
      running.catch(() => {});
      do {
        await sleep(25);
        const { usedSize, backingStorageSize } = await send('Runtime.getHeapUsage');
        peak = Math.max(peak, usedSize + backingStorageSize);
      } while (time === undefined);
      await running;
      return [time, peak];
    })
    .finally(() => devTools.close());
}

async function medians(job: Job, size: number): Promise<[time: number, memory: number]> {
  const runs = [await measure(job, size), await measure(job, size), await measure(job, size)];
  return [median(runs.map(([time]) => time)), median(runs.map(([, memory]) => memory))];
}

export async function scaling(): Promise<void> {
  for (const job of jobs) {
    const [time, memory] = await medians(job, job.usualSize);
    const [longTime, moreMemory] = await medians(job, job.usualSize * 10);
    report(
      `${job.name}: ${job.usualSize} → ${job.usualSize * 10}`,
      `${ms(time)} → ${ms(longTime)} (${times(longTime / time)}), ` +
        `${megabytes(memory)} → ${megabytes(moreMemory)} (${times(moreMemory / memory)})`,
      { text: 'at most 10×', isMet: longTime <= 10 * time && moreMemory <= 10 * memory },
    );
  }
}

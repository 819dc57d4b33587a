import { setTimeout as sleep } from 'node:timers/promises';
import { launchUndriven } from '../e2e/harness/undriven.ts';
import { until } from '../e2e/harness/until.ts';
import { newProfile } from './profile.ts';
import { report } from './report.ts';

const worker = '/background.js';
const watchedSeconds = 60;

/** With an account, a draft and nothing to send, while the user browses their own site. */
export async function idle(): Promise<void> {
  await using profile = await newProfile();
  await profile.pinion.close();
  const { devTools, close } = await launchUndriven({ profile: profile.folder });
  try {
    await sleep(2000);
    const alarms = await devTools.evaluate<{ periodInMinutes?: number }[]>(worker, 'chrome.alarms.getAll()');
    await until('the worker to stop', async () => !(await devTools.find(worker)), 60_000);
    let secondsAwake = 0;
    for (let second = 0; second < watchedSeconds; second++) {
      if (second % 10 === 0) await devTools.send('Target.createTarget', { url: profile.site.url });
      await sleep(1000);
      if (await devTools.find(worker)) secondsAwake++;
    }
    const periods = alarms.map(({ periodInMinutes }) => periodInMinutes);
    report(
      'Idle',
      `alarms every [${periods.join()}] minutes; worker awake ${secondsAwake} of ${watchedSeconds} s`,
      {
        text: 'one daily alarm, no wake-up',
        isMet: periods.join() === '1440' && secondsAwake === 0,
      },
    );
  } finally {
    await close();
  }
}

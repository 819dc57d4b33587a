import { browser } from 'wxt/browser';

const alarmName = 'tidy';
const chores: (() => unknown)[] = [];

export function onDailyTidy(chore: () => unknown): void {
  chores.push(chore);
}

export function startTidying(): void {
  browser.alarms.onAlarm.addListener(async ({ name }) => {
    if (name !== alarmName) return;
    // One failing chore must not keep the others from running.
    for (const chore of chores) await Promise.resolve().then(chore).catch(console.error);
  });
  // Alarms do not reliably outlast a browser restart, and few browsers stay open for a day.
  const schedule = (delayInMinutes: number): void =>
    void browser.alarms.create(alarmName, { delayInMinutes, periodInMinutes: 24 * 60 });
  browser.runtime.onInstalled.addListener(() => schedule(24 * 60));
  browser.runtime.onStartup.addListener(() => schedule(5));
}

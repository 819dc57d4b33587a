import type { Page } from '@playwright/test';

// Code given to evaluate() runs in the browser.
declare const chrome: any;

/** Brings an alarm that Pinion has set forward to now. Returns how many milliseconds it still had to run. */
export function ringAlarm(extensionPage: Page, name: string): Promise<number> {
  return extensionPage.evaluate(async (wanted) => {
    const alarm = await chrome.alarms.get(wanted);
    if (!alarm) throw new Error(`No alarm named ${wanted} is set.`);
    await chrome.alarms.create(wanted, { when: Date.now(), periodInMinutes: alarm.periodInMinutes });
    return alarm.scheduledTime - Date.now();
  }, name);
}

import { browser } from 'wxt/browser';
import { forgetOldChecks, resolveFinding } from '@/lib/background/page-checks/findings';
import { runPageChecks } from '@/lib/background/page-checks/run';
import { keepAwake } from '@/lib/extension/keep-awake';
import { handle } from '@/lib/extension/messages';
import { log } from '@/lib/records/log';
import { pageChecks } from '@/lib/records/page-check';
import { onChange } from '@/lib/storage/changes';
import { toProblem } from '@/lib/strings/problem';
import { onDailyTidy } from './tidy';

const alarmName = 'page-checks';

export function startPageChecks(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let turn: Promise<unknown> = Promise.resolve();
  const run = async (): Promise<unknown> => {
    const when = await keepAwake(runPageChecks());
    clearTimeout(timer);
    if (when === undefined) return browser.alarms.clear(alarmName);
    // An installed extension's alarms are at least 30 s apart; the timer serves shorter waits.
    if (when - Date.now() < 30_000) timer = setTimeout(wake, when - Date.now());
    return browser.alarms.create(alarmName, { when });
  };
  function wake(): void {
    turn = turn
      .then(run)
      .catch((error: unknown) => log('page-check', 'stopped', { cause: toProblem(error).key }));
  }

  handle({ 'check.resolve': ({ url, action }) => resolveFinding(url, action) });
  browser.alarms.onAlarm.addListener(({ name }) => name === alarmName && wake());
  onChange(pageChecks, wake);
  onDailyTidy(() => forgetOldChecks(Date.now()));
  wake();
}

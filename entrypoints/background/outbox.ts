import { browser } from 'wxt/browser';
import { keepAwake } from '@/lib/extension/keep-awake';
import { handle } from '@/lib/extension/messages';
import { createRunner } from '@/lib/background/outbox/runner';
import {
  acceptRisk,
  confirmEntry,
  deleteEntry,
  editEntry,
  forgetOldReceipts,
  holdEntry,
  resolveDuplicate,
  retryEntry,
  retryUnreachable,
} from '@/lib/background/outbox/service';
import { showOutbox, startOutboxSignals } from './outbox-signals';
import { onDailyTidy } from './tidy';

const alarmName = 'outbox';

export function startOutbox(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const runner = createRunner({
    keepAwake,
    show: showOutbox,
    async setAlarm(when) {
      clearTimeout(timer);
      if (when === undefined) {
        await browser.alarms.clear(alarmName);
        return;
      }
      // An installed extension's alarms are at least 30 s apart; the timer serves shorter waits.
      if (when - Date.now() < 60_000) timer = setTimeout(() => runner.wake(), when - Date.now());
      await browser.alarms.create(alarmName, { when });
    },
  });
  const thenAbort =
    (change: (id: string) => Promise<void>) =>
    async ({ id }: { id: string }) => {
      await change(id);
      runner.abort(id);
    };

  handle({
    'outbox.retry': ({ id }) => retryEntry(id),
    'outbox.accept-risk': ({ id }) => acceptRisk(id),
    'outbox.confirm': ({ id }) => confirmEntry(id),
    'outbox.cancel': thenAbort(holdEntry),
    'outbox.edit': thenAbort(editEntry),
    'outbox.delete': thenAbort(deleteEntry),
    'outbox.duplicate': ({ id, remove }) => resolveDuplicate(id, remove),
    'outbox.online': retryUnreachable,
  });
  browser.alarms.onAlarm.addListener(({ name }) => name === alarmName && runner.wake());
  for (const start of [browser.runtime.onStartup, browser.runtime.onInstalled])
    start.addListener(() => void retryUnreachable());
  addEventListener('online', () => void retryUnreachable());
  startOutboxSignals();
  onDailyTidy(() => forgetOldReceipts(Date.now()));
  runner.wake();
}

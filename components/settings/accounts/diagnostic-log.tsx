import type { JSX } from 'preact';
import { browser } from 'wxt/browser';
import { CopyButton } from '@/components/ui/link';
import { useAction } from '@/components/ui/use-action';
import { useRecords } from '@/components/ui/use-records';
import { logLine } from '@/lib/records/log-entry';
import { logEntries, maxLogEntries } from '@/lib/records/log';
import { send } from '@/lib/extension/messages';
import { plural, t } from '@/lib/strings/t';
import './accounts.css';

function versions(): string {
  const browserVersion = /(?:Firefox|Chrome)\/\d+/.exec(navigator.userAgent)?.[0] ?? '';
  return `Pinion ${browser.runtime.getManifest().version} ${browserVersion}`;
}

export default function DiagnosticLog(): JSX.Element {
  const entries = useRecords(logEntries) ?? [];
  const action = useAction();
  const text = [versions(), ...entries.map(logLine)].join('\n');
  return (
    <section class="stack">
      <div class="row">
        <h2 class="grow">{t('log_title')}</h2>
        <CopyButton text={text} label={t('log_copy')} />
        {action.button(t('log_clear'), () => send('log.clear', null), { class: 'quiet' })}
      </div>
      <p class="muted">{plural('log_hint', maxLogEntries)}</p>
      {action.alert}
      <details>
        <summary>{t('log_show')}</summary>
        <pre class="diagnostic-log" tabIndex={0} role="region" aria-label={t('log_title')}>
          {text}
        </pre>
      </details>
    </section>
  );
}

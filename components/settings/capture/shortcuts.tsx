import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type Browser, browser } from 'wxt/browser';
import { useAction } from '@/components/ui/use-action';
import type { StringKey } from '@/lib/strings/keys';
import { t } from '@/lib/strings/t';
import './shortcuts.css';

const rows: [label: StringKey, commands: string[]][] = [
  ['command_open', ['_execute_action', 'open-composer']],
  ['command_bookmark', ['bookmark']],
  ['command_reply', ['reply']],
  ['command_like', ['like']],
];

function openShortcutSettings(): Promise<unknown> {
  const commands = browser.commands as { openShortcutSettings?: () => Promise<void> };
  return commands.openShortcutSettings?.() ?? browser.tabs.create({ url: 'chrome://extensions/shortcuts' });
}

/** Chromium has no event for a changed key, so they are read again whenever the user comes back. */
function useCommands(): Browser.commands.Command[] | undefined {
  const [commands, setCommands] = useState<Browser.commands.Command[]>();
  useEffect(() => {
    const load = (): void => void browser.commands.getAll().then(setCommands);
    const listening = new AbortController();
    window.addEventListener('focus', load, listening);
    document.addEventListener('visibilitychange', load, listening);
    load();
    return () => listening.abort();
  }, []);
  return commands;
}

export default function Shortcuts(): JSX.Element | null {
  const commands = useCommands();
  const { button, alert } = useAction();
  if (!commands) return null;
  const keysOf = (names: string[]): string[] =>
    names.flatMap((name) => commands.find((command) => command.name === name)?.shortcut || []);
  const lacksSuggestedKey =
    !import.meta.env.FIREFOX &&
    keysOf(['_execute_action']).length === 0 &&
    // The browser names Shift in its own language.
    !commands.some(({ shortcut = '' }) => /^Alt\+[^+]+\+P$/.test(shortcut));
  return (
    <section class="stack">
      <h2>{t('capture_shortcuts')}</h2>
      <dl class="shortcuts">
        {rows.map(([label, names]) => (
          <div class="row" key={label}>
            <dt class="grow">{t(label)}</dt>
            <dd class="row">
              {keysOf(names).map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
              {keysOf(names).length === 0 && <span class="muted">{t('capture_shortcut_unset')}</span>}
            </dd>
          </div>
        ))}
      </dl>
      {lacksSuggestedKey && <p class="muted">{t('capture_shortcuts_hint')}</p>}
      <div class="row">{button(t('capture_shortcuts_change'), openShortcutSettings)}</div>
      {alert}
    </section>
  );
}

import type { JSX } from 'preact';
import { browser } from 'wxt/browser';
import { toProblem } from '@/lib/strings/problem';
import { describe, t } from '@/lib/strings/t';

async function reopenInNormalWindow(): Promise<void> {
  const isSettings = location.pathname.includes('options');
  const search = new URLSearchParams(location.search);
  for (const name of ['popout', 'private']) search.set(name, '1');
  const composer = { url: `/popup.html?${search}`, type: 'popup', width: 520, height: 680 } as const;
  await browser.windows.create({ incognito: false, ...(isSettings ? { url: location.href } : composer) });
  close();
}

/** Stands in for a whole page when storage cannot be used. */
export default function NoStorage({ error }: { error: unknown }): JSX.Element {
  const problem = toProblem(error);
  const isPrivateWindow = problem.key === 'problem_private_window';
  return (
    <main class="stack placard">
      <img src="/icon.svg" alt="" width={56} height={56} />
      <h1>{t(isPrivateWindow ? 'storage_private_title' : 'storage_stopped_title')}</h1>
      <p role="alert">
        {problem.key === 'problem_storage' ? t('storage_not_opened', ...problem.args) : describe(problem)}
      </p>
      {isPrivateWindow && (
        <button
          type="button"
          class="primary"
          ref={(button) => button?.focus()}
          onClick={() => void reopenInNormalWindow()}
        >
          {t('storage_normal_window')}
        </button>
      )}
    </main>
  );
}

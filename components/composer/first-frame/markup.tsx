// Runs at build time: see scripts/first-frames.ts.
import { renderToString } from 'preact-render-to-string';
import { Composer } from '@/components/composer/composer';
import { adopt, allAccounts, siteCapabilities } from '@/components/composer/state';
import { framedTypes, framePath } from '@/lib/extension/first-frame';
import { blankPost } from '@/lib/post/post';
import { defaultAccountSettings } from '@/lib/records/account';
import { newDraft } from '@/lib/records/draft';
import { t } from '@/lib/strings/t';

/** The composer's markup by path, with a sample of each thing that `draw.ts` repeats. */
export async function frames(): Promise<Record<string, string>> {
  allAccounts.value = ['…', '……'].map((id) => ({
    id,
    micropub: '',
    status: 'connected',
    connectedAt: 0,
    settings: defaultAccountSettings,
  }));
  siteCapabilities.value = { syndicateTo: [{ uid: '', name: '…' }] };
  const markup: Record<string, string> = {};
  for (const type of framedTypes) {
    adopt(newDraft('…', blankPost({ type, tags: ['…'] })));
    // The first pass asks for the account switcher, which is lazy.
    renderToString(<Composer />);
    await new Promise((resolve) => setTimeout(resolve));
    markup[framePath(t('language'), type)] = renderToString(<Composer />);
  }
  return markup;
}

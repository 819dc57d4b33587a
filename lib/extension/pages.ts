import { browser } from 'wxt/browser';

export type Section = 'accounts' | 'drafts' | 'outbox' | 'posts' | 'preferences' | 'data';

export function composerUrl(draftId?: string): string {
  return `${browser.runtime.getURL('/popup.html')}?popout=1${draftId ? `&draft=${encodeURIComponent(draftId)}` : ''}`;
}

export async function openComposerTab(draftId?: string): Promise<void> {
  await browser.tabs.create({ url: composerUrl(draftId) });
}

export async function openSettings(section: Section): Promise<void> {
  await browser.tabs.create({ url: `${browser.runtime.getURL('/options.html')}#${section}` });
}

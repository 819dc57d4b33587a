import { surface } from '@/components/composer/state';

const storageKey = 'media-file-dialog-open';

/**
 * Firefox closes the toolbar popup when a file dialog opens, and the choice is lost. Chromium does so
 * on some desktops, which shows as a dialog that was opened and never heard from again.
 */
export function wouldClosePopup(): boolean {
  return (
    surface === 'popup' && (import.meta.env.FIREFOX || Number(localStorage.getItem(storageKey)) > Date.now())
  );
}

export function openFileDialog(input: HTMLInputElement): void {
  if (surface === 'popup') {
    // The mark lapses, because a popup that was closed for another reason leaves it too.
    localStorage.setItem(storageKey, String(Date.now() + 30 * 86_400_000));
    for (const event of ['change', 'cancel']) {
      input.addEventListener(event, () => localStorage.removeItem(storageKey), { once: true });
    }
  }
  input.click();
}

import { browser } from 'wxt/browser';
import { messagesOf } from '@/scripts/locales';

/** WXT's stand-in for the browser has no `i18n`. Unit tests get English unless they ask for more. */
export function setBrowserLanguage(own: string, messages: Record<string, string> = messagesOf('en')): void {
  Object.assign(browser.i18n, {
    getUILanguage: () => own,
    getMessage: (key: string, args: string[] = []) =>
      (messages[key] ?? '').replace(/\$(\d)/g, (_, position) => args[position - 1] ?? ''),
  });
}

setBrowserLanguage('en-US');

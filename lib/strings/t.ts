import { browser } from 'wxt/browser';
import { type Problem, toProblem } from './problem';
import type { PluralKey, StringKey } from './keys';

/** The string for `key`, with `$1`, `$2`… filled in. The browser holds the table, so strings cost no script. */
export function t(key: StringKey, ...args: (string | number)[]): string {
  return browser.i18n.getMessage(
    key as '@@ui_locale',
    args.map((arg) => (typeof arg === 'number' ? arg.toLocaleString(locale()) : arg)),
  );
}

/** For `Intl`: the language shown, with the browser's region (`en-GB`, `es-419`) if it is the browser's language. */
export function locale(): string {
  const own = browser.i18n.getUILanguage();
  return own.startsWith(t('language')) ? own : t('language');
}

/** Says which language an element's words are in, for screen readers and the choice of fonts. */
export function markLanguage(element: HTMLElement = document.documentElement): void {
  element.lang = t('language');
  element.dir = t('direction');
}

/** Picks the form that the language has for `count`, such as `<stem>_one`. `$1` is the count. */
export function plural(stem: PluralKey, count: number, ...args: string[]): string {
  const form = (name: string): string => t(`${stem}_${name}` as StringKey, count, ...args);
  return form(new Intl.PluralRules(t('language')).select(count)) || form('other');
}

export function describe({ key, args }: Problem): string {
  return t(key as StringKey, ...args) || plural(key as PluralKey, Number(args[0]));
}

export function describeError(error: unknown): string {
  return describe(toProblem(error));
}

import { browser } from 'wxt/browser';
import { type Problem, toProblem } from './problem';
import type { StringKey } from './keys';

type PluralKey = { [K in StringKey]: K extends `${infer Stem}_one` ? Stem : never }[StringKey];

/** The string for `key`, with `$1`, `$2`… filled in. The browser holds the table, so strings cost no script. */
export function t(key: StringKey, ...args: (string | number)[]): string {
  return browser.i18n.getMessage(key as '@@ui_locale', args.map(String));
}

/** Picks `<stem>_one` or `<stem>_other`; `$1` is the count. */
export function plural(stem: PluralKey, count: number): string {
  return t(`${stem}_${count === 1 ? 'one' : 'other'}` as StringKey, count);
}

export function describe({ key, args }: Problem): string {
  return t(key, ...args);
}

export function describeError(error: unknown): string {
  return describe(toProblem(error));
}

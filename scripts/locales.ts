import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const stringsDir = join(import.meta.dirname, '../lib/strings');

/** The folders of lib/strings, named as browsers name locales: `de`, `pt_BR`. */
export const languages: string[] = readdirSync(stringsDir, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

/** Chromium goes from `es_419` to `es` by itself, but never from one region to another. */
const standIns = { pt_PT: 'pt_BR' };

/** Every string of one language, by key. The source is split by area; keys are global. */
export function readStrings(language: string): Record<string, string> {
  const strings: Record<string, string> = {};
  const files = readdirSync(join(stringsDir, language)).filter((name) => name.endsWith('.json'));
  for (const file of files.sort()) {
    for (const [key, text] of Object.entries(readArea(`${language}/${file}`))) {
      if (key in strings) throw new Error(`${language}/${file} repeats the key ${key}`);
      strings[key] = text;
    }
  }
  return strings;
}

function readArea(path: string): Record<string, string> {
  try {
    return JSON.parse(readFileSync(join(stringsDir, path), 'utf8')) as Record<string, string>;
  } catch (cause) {
    throw new Error(`lib/strings/${path} cannot be read: ${(cause as Error).message}`, { cause });
  }
}

/**
 * The strings, and which language they are in. The browser's own `@@ui_locale` and `@@bidi_dir` describe its menus,
 * which differ wherever Pinion lacks that language.
 */
export function messagesOf(language: string): Record<string, string> {
  const locale = new Intl.Locale(language.replace('_', '-'));
  const { direction = 'ltr' } = locale.getTextInfo();
  return { ...readStrings(language), language: locale.baseName, direction };
}

/** One `_locales/<language>/messages.json` for each language. The browser picks among them. */
export function localeFiles(): { relativeDest: string; contents: string }[] {
  const sources = { ...standIns, ...Object.fromEntries(languages.map((name) => [name, name])) };
  return Object.entries(sources)
    .filter(([, source]) => languages.includes(source))
    .map(([name, source]) => ({
      relativeDest: `_locales/${name}/messages.json`,
      contents: JSON.stringify(
        Object.fromEntries(Object.entries(messagesOf(source)).map(([key, message]) => [key, { message }])),
      ),
    }));
}

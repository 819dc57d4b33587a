import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const stringsDir = join(import.meta.dirname, '../lib/strings');

/** Every string of one language, by key. The source is split by area; keys are global. */
function readStrings(language: string): Record<string, string> {
  const strings: Record<string, string> = {};
  for (const file of readdirSync(join(stringsDir, language)).sort()) {
    const area = JSON.parse(readFileSync(join(stringsDir, language, file), 'utf8')) as Record<string, string>;
    for (const [key, text] of Object.entries(area)) {
      if (key in strings) throw new Error(`${language}/${file} repeats the key ${key}`);
      strings[key] = text;
    }
  }
  return strings;
}

/** One `_locales/<language>/messages.json` for each folder under lib/strings. */
export function localeFiles(): { relativeDest: string; contents: string }[] {
  return readdirSync(stringsDir, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => ({
      relativeDest: `_locales/${name}/messages.json`,
      contents: JSON.stringify(
        Object.fromEntries(Object.entries(readStrings(name)).map(([key, message]) => [key, { message }])),
      ),
    }));
}

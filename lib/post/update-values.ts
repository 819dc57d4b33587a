import { stripTags } from './discovery';
import { altOf } from './from-mf2';
import { isRecord, textOf } from './mf2';

function sortKeys(_key: string, value: unknown): unknown {
  return isRecord(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;
}

/** Exactly the same values, whatever the order of their members. */
export function isSame(a: unknown[] = [], b: unknown[] = []): boolean {
  return JSON.stringify(a, sortKeys) === JSON.stringify(b, sortKeys);
}

/** Only the letters and digits, which survive a server's rendering, escaping and typography. */
export function wordsOf(text: string): string {
  return stripTags(text)
    .replace(/\]\([^()]*\)/g, '')
    .normalize('NFKC')
    .replace(/[^\p{L}\p{N}\p{Extended_Pictographic}]/gu, '')
    .toLowerCase();
}

/** Every text that a value could be known by. */
function readings(value: unknown): string[] {
  const forms = isRecord(value) ? [value.html, value.value, value.text, value.markdown] : [];
  return [textOf(value), ...forms.map(textOf)].filter(Boolean);
}

function resemblesValue(property: string, sent: unknown, stored: unknown, base: string): boolean {
  const [a, b] = [textOf(sent), textOf(stored)];
  if (['published', 'start', 'end'].includes(property)) return a === b || Date.parse(a) === Date.parse(b);
  if (['photo', 'audio', 'video'].includes(property)) {
    return URL.parse(a, base)?.href === URL.parse(b, base)?.href && altOf(sent) === altOf(stored);
  }
  const storedWords = readings(stored).map(wordsOf);
  return isSame([sent], [stored]) || readings(sent).some((text) => storedWords.includes(wordsOf(text)));
}

/** Whether `stored` could be what a server made of `sent`. Too lenient to decide that something need not be sent. */
export function resembles(property: string, sent: unknown[], stored: unknown[], base: string): boolean {
  return (
    sent.length === stored.length &&
    sent.every((value, at) => resemblesValue(property, value, stored[at], base))
  );
}

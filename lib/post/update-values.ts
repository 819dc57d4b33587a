import { dateProperties } from './properties';
import { altOf, fileProperties } from './from-mf2';
import { htmlToText } from './html-text';
import { isRecord, sortedJson, textOf } from './mf2';
import { comparableText } from './text';

/** Exactly the same values, whatever the order of their members. */
export function isSame(a: unknown[] = [], b: unknown[] = []): boolean {
  return sortedJson(a) === sortedJson(b);
}

/** The words of Markdown or HTML, in a form to compare. */
export function wordsOf(text: string): string {
  return comparableText(htmlToText(text).replace(/\]\([^()]*\)/g, ''));
}

/** Every text that a value could be known by. */
function readings(value: unknown): string[] {
  const forms = isRecord(value) ? [value.html, value.value, value.text, value.markdown] : [];
  return [textOf(value), ...forms.map(textOf)].filter(Boolean);
}

function resemblesValue(property: string, sent: unknown, stored: unknown, base: string): boolean {
  const [a, b] = [textOf(sent), textOf(stored)];
  if (dateProperties.includes(property)) return a === b || Date.parse(a) === Date.parse(b);
  if (fileProperties.includes(property)) {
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

import { comparableText, fold } from '@/lib/post/text';

/** What sites put between a title, its section and their name. Chinese and Japanese ones use no spaces. */
const separator =
  /(\s*[|｜]\s*|\s+(?:[-–—―·•»«›‹>/\\~]|::|--|\/\/)\s+|\s?[:：]\s|(?<=[\p{sc=Han}\p{sc=Kana}\p{sc=Hira}？！」）])\s?[-_－–—]+\s?|[-_－](?=\p{sc=Han}))/u;

/** Parts at the even places, and what separates them at the odd ones. */
const split = (title: string): string[] => title.slice(0, 400).split(separator);

export function isSameText(a: string, b: string): boolean {
  return !!comparableText(a) && comparableText(a) === comparableText(b);
}

/** Every run of whole parts of a title, by its comparable text, with where it stands. */
export function partsOf(title: string): Map<string, 'whole' | 'start' | 'middle' | 'end'> {
  const parts = split(title)
    .filter((_part, index) => index % 2 === 0)
    .map(comparableText)
    .filter(Boolean)
    .slice(0, 10);
  const runs: ReturnType<typeof partsOf> = new Map();
  for (let from = 0; from < parts.length; from++) {
    for (let to = from + 1; to <= parts.length; to++) {
      const [run, isLast] = [parts.slice(from, to).join(''), to === parts.length];
      if (!runs.has(run))
        runs.set(run, from === 0 ? (isLast ? 'whole' : 'start') : isLast ? 'end' : 'middle');
    }
  }
  return runs;
}

/** Whether two titles are the same, give or take a site's name or a cut-off end. */
export function titlesAgree(a: string, b: string): boolean {
  const [short, long] = [a, b].sort((x, y) => x.length - y.length) as [string, string];
  const key = comparableText(short);
  return !!key && (partsOf(long).has(key) || (key.length >= 20 && comparableText(long).includes(key)));
}

/** Word stems, and pairs of characters where a script has no spaces. */
export function stemsOf(text: string): Set<string> {
  const stems = fold(text).matchAll(
    /(?=([\p{sc=Han}\p{sc=Kana}\p{sc=Thai}]{2}))|((?:(?![\p{sc=Han}\p{sc=Kana}\p{sc=Hira}\p{sc=Thai}])[\p{L}\p{N}]){4,})/gu,
  );
  return new Set([...stems].map(([, pair, word]) => pair ?? word!.normalize().slice(0, 5)));
}

/** How much of `text` is among `stems`, from 0 to 1. */
export function overlap(text: string, stems: Set<string>): number {
  const own = [...stemsOf(text)];
  return own.filter((stem) => stems.has(stem)).length / (own.length || 1);
}

const siteKey = (name: string): string =>
  comparableText(fold(name).replace(/^(the|www\.|@)\s*|\.[a-z]{2,4}(\.[a-z]{2})?$/g, ''));

/** "The Gazette", "gazette.example" and "Gazette Online" are one site. */
export function isSiteName(text: string, names: string[]): boolean {
  const key = siteKey(text);
  const bare = key.replace(/(online|news|blog|magazine|docs|documentation|home|official(web)?site)$/, '');
  return !!key && names.map(siteKey).some((name) => name === key || (!!bare && name === bare));
}

/** Takes a known site's name off either end. Nothing is left of a title that is only that. */
export function withoutSite(title: string, names: string[]): { title: string; site?: string } {
  if (isSiteName(title, names)) return { title: '', site: title };
  const parts = split(title);
  for (let at = 1; at < parts.length; at += 2) {
    const [head, tail] = [parts.slice(0, at).join(''), parts.slice(at + 1).join('')];
    if (isSiteName(tail, names)) return { title: head, site: tail };
    // What follows the name is its motto.
    if (!parts[at]!.includes(':') && isSiteName(parts[at + 1]!, names))
      return { title: head, site: parts[at + 1] };
  }
  return isSiteName(parts[0]!, names) ? { title: parts.slice(2).join(''), site: parts[0] } : { title };
}

/** Takes off what can only be judged by its shape. A dash or a colon may well belong to the title. */
export function withoutLikelySite(title: string): { title: string; site?: string } {
  const [, page, manual] = /^(.+) \(([^()]*(?:Manual|Documentation|Guide))\)$/.exec(title) ?? [];
  if (page) return { title: page, site: manual };
  const parts = split(title);
  const bar = parts.findIndex((part, index) => index % 2 === 1 && /[|｜·•»«›‹_]|::/.test(part));
  const dash = parts.findLastIndex((part, index) => index % 2 === 1 && /[-－–—―]/.test(part));
  const at = bar > 0 ? bar : dash;
  if (at < 0) return { title };
  const [head, tail] = [parts.slice(0, at).join(''), parts.slice(at + 1).join('')];
  if (bar > 0) {
    const isSiteFirst = /[»›]/.test(parts[at]!) || (parts.length === 3 && tail.length > 2 * head.length + 15);
    return isSiteFirst ? { title: parts.at(-1)!, site: parts[0] } : { title: head, site: parts.at(-1) };
  }
  const isName =
    (tail.split(' ').length <= 4 || /\d\.\d|documentation|manual|blog$/i.test(tail)) &&
    !/^\p{Ll}+( |$)|^(Part|Episode|Vol|\d)|[?!]$/u.test(tail);
  return isName ? { title: head, site: tail } : { title };
}

/** What is left of a page's title beside `own`: usually the site's name. */
export function restOf(title: string, own: string): string {
  const parts = split(title);
  if (parts.length < 3 || /[:：]/.test(parts.at(-2)!) || !titlesAgree(title, own)) return '';
  const isOwn = (part: string): boolean =>
    comparableText(own).includes(comparableText(part)) || comparableText(part).includes(comparableText(own));
  return [parts.at(-1)!, parts[0]!].find((part) => part.length <= 50 && !isOwn(part)) ?? '';
}

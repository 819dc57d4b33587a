import { bylineLead } from '@/lib/capture/names';
import { type Line, type Lines, readLines } from '@/lib/dom/lines';

/** The text of a post, with the stretch around its heading where a byline and a date stand. */
export interface PostText extends Lines {
  /** The number of the first line after the heading. */
  start: number;
  /** Line numbers: those after the heading, then the few before it. */
  head: number[];
}

/** Chinese and Japanese say in one character what takes others about three. */
export function weight(text: string): number {
  return text.length + 2 * (text.match(/[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hangul}]/gu)?.length ?? 0);
}

/** Sentences, as opposed to a label, a byline or a list of links. */
export function isProse({ text, linked, block }: Line): boolean {
  if (linked > text.length * 0.7 || block.matches('h1, h2, h3, h4, h5, h6, pre, th, dt')) return false;
  const size = weight(text.slice(0, 300));
  if (size < 160 && bylineLead.test(text) && /^\S+ +(by )?\p{Lu}|^\p{Lo}/u.test(text)) return false;
  const endsSentence = /(?<![ap]\.m)[.!?…:。！？؟।]["'”’»)」]?$/.test(text);
  return endsSentence ? size >= 30 : size >= 100 && text.split(/[|·•]/).length < 3;
}

export function readPostText(
  root: Element,
  isSkipped: (element: Element) => boolean,
  heading?: Element,
): PostText {
  const { lines, places } = readLines(root, isSkipped, heading);
  const at = heading && places.get(heading);
  let start = at ?? 0;
  while (at !== undefined && lines[start] && (heading!.contains(lines[start]!.block) || start === at))
    start++;
  const head: number[] = [];
  // A summary and a picture's words may come between the heading and the byline.
  for (
    let index = start, paragraphs = 0;
    index < lines.length && head.length < 25 && paragraphs < 3;
    index++
  ) {
    head.push(index);
    if (isProse(lines[index]!) && weight(lines[index]!.text) > 100) paragraphs++;
  }
  for (let index = (at ?? 0) - 1; index >= Math.max((at ?? 0) - 4, 0); index--) head.push(index);
  return { lines, places, start, head };
}

/** The elements that pass `test`: those at the head of the post, nearest first, and those further on. */
export function marked(
  { places, head, start }: PostText,
  test: (element: Element) => boolean,
): { near: Element[]; far: Element[] } {
  const all = [...places.keys()].filter(test);
  const rank = (element: Element): number => head.indexOf(places.get(element)!);
  return {
    near: all.filter((element) => rank(element) >= 0).sort((a, b) => rank(a) - rank(b)),
    far: all.filter((element) => rank(element) < 0 && places.get(element)! >= start),
  };
}

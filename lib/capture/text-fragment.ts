import { fold } from '@/lib/post/text';

/** A selection and its surroundings as plain text, with a line break wherever a search term has to end. */
export interface Surroundings {
  /** All of the page above the selection. */
  before: string;
  text: string;
  after: string;
}

/** On a line of its own, stands for something whose text is not known, such as a formula. */
export const gap = '\ufffc';

const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' });
const encode = (term: string): string =>
  encodeURIComponent(term.toWellFormed()).replace(
    /[-!'()*_~]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
const linesOf = (text: string): string[] =>
  text
    .split(/\n|\s{2,}/)
    .map((line) => line.trim())
    .filter(Boolean);

/** Looser than any browser's comparison, so that what is found once here is found once there. */
const searchKey = (text: string): string =>
  fold(text)
    .replace(/[\s\u00ad\u200b-\u200d\ufffc]/g, '')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"');

function edgeWords(line: string | undefined, count: number, edge: 'first' | 'last'): string {
  if (!line || line === gap || count === 0) return '';
  const near = edge === 'first' ? line.slice(0, 600) : line.slice(-600);
  const words = [...segmenter.segment(near)].filter(({ isWordLike }) => isWordLike);
  if (words.length <= count) return near;
  return (edge === 'first' ? near.slice(0, words[count]!.index) : near.slice(words.at(-count)!.index)).trim();
}

/** Browsers match whole words only, so a selection that cuts one grows to hold it. */
function toWholeWords({ before, text, after }: Surroundings): Surroundings {
  const all = before + text + after;
  const wordAt = (index: number): [start: number, end: number] => {
    const from = Math.max(index - 200, 0);
    const word = segmenter.segment(all.slice(from, index + 200)).containing(index - from)!;
    return [from + word.index, from + word.index + word.segment.length];
  };
  const [start] = wordAt(before.length + text.search(/\S/));
  const [, end] = wordAt(before.length + text.trimEnd().length - 1);
  return { before: all.slice(0, start), text: all.slice(start, end), after: all.slice(end) };
}

/** How many words a term has, and how many of its neighbours are named. Short links are tried first. */
const efforts = [
  [5, 0],
  [5, 3],
  [12, 3],
  [12, 10],
  [40, 25],
] as const;

/** A browser takes the first match. Undefined when that would be another place, however much is named. */
function pinpoint(
  earlier: string,
  previous: string | undefined,
  lines: string[],
  next?: string,
): string | undefined {
  const isWhole = lines.length === 1 && lines[0]!.length <= 80;
  for (const [length, context] of efforts) {
    const start = isWhole ? lines[0]! : edgeWords(lines[0], length, 'first');
    const rest = [lines[0]!.slice(start.length).trim(), ...lines.slice(1)].filter(Boolean);
    const prefix = edgeWords(previous, context, 'last');
    const ownSuffix = rest.length > 0 ? '' : edgeWords(next, context, 'first');
    const opening = searchKey(prefix + start + ownSuffix);
    if ((earlier + searchKey(start + ownSuffix)).indexOf(opening) < earlier.length - searchKey(prefix).length)
      continue;
    const [end, suffix] = rest.length > 0 ? ending(rest, next) : ['', ownSuffix];
    const terms = [
      prefix && `${encode(prefix)}-`,
      encode(start),
      encode(end),
      suffix && `-${encode(suffix)}`,
    ];
    return `text=${terms.filter(Boolean).join(',')}`;
  }
  return undefined;
}

/** The last words of a passage, with those after it if they also occur sooner in it. */
function ending(lines: string[], next: string | undefined): [end: string, suffix: string] {
  const text = searchKey(lines.join(''));
  const choices = efforts.map(([length, context]): [string, string] => [
    edgeWords(lines.at(-1), length, 'last'),
    edgeWords(next, context, 'first'),
  ]);
  const isLast = ([end, suffix]: [string, string]): boolean =>
    (text + searchKey(suffix)).indexOf(searchKey(end + suffix)) === text.length - searchKey(end).length;
  return choices.find(isLast) ?? choices[0]!;
}

/** The `text=` directive of a URL fragment that scrolls to the selection. */
export function textDirective(selection: Surroundings): string | undefined {
  if (!selection.text.trim()) return undefined;
  const { before, text, after } = toWholeWords(selection);
  const above = linesOf(before);
  const lines = [...above, ...linesOf(text), ...linesOf(after)];
  const [first, end] = [above.length, above.length + linesOf(text).length];
  const keys = lines.slice(0, end).map(searchKey);
  // Where the first line is repeated with all its neighbours, a line near it still brings the passage into view.
  const steps = [0, 1, 2, 3, -1, -2, -3, -4, -5, -6];
  for (const from of steps.map((step) => first + step)) {
    if (from < 0 || from >= end || !keys[from]) continue;
    const to = keys.findLastIndex(Boolean) + 1;
    const [earlier, previous] = [keys.slice(0, from).join(''), lines[from - 1]];
    const directive =
      pinpoint(earlier, previous, lines.slice(from, to), lines[to]) ??
      pinpoint(earlier, previous, [lines[from]!], lines[from + 1]);
    if (directive) return directive;
  }
  return undefined;
}

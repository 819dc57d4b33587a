import { oneLine } from '@/lib/post/text';

/** A selection and its surroundings as plain text, with a line break wherever a block ends. */
export interface Surroundings {
  /** From the start of the selection's first block. */
  before: string;
  text: string;
  /** To the end of its last block. */
  after: string;
  /** All of the page above the selection. */
  earlier?: string;
}

const wordsOf = (text: string): Intl.Segments =>
  new Intl.Segmenter(undefined, { granularity: 'word' }).segment(text);
const encode = (term: string): string =>
  encodeURIComponent(term.toWellFormed()).replace(
    /[-!'()*_~]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
const fold = (text: string): string => oneLine(text).toLowerCase();

function edgeWords(line: string, count: number, edge: 'first' | 'last'): string {
  const near = edge === 'first' ? line.slice(0, 600) : line.slice(-600);
  const words = [...wordsOf(near)].filter(({ isWordLike }) => isWordLike);
  if (words.length <= count) return oneLine(near);
  return oneLine(edge === 'first' ? near.slice(0, words[count]!.index) : near.slice(words.at(-count)!.index));
}

/** Browsers match whole words only, so a selection that cuts one grows to hold it. */
function toWholeWords({ before, text, after }: Surroundings): Surroundings {
  const lead = before.split('\n').at(-1)!.slice(-200);
  const all = lead + text + after.split('\n')[0]!.slice(0, 200);
  const words = wordsOf(all);
  const start = words.containing(lead.length + text.search(/\S/))!.index;
  const last = words.containing(lead.length + text.trimEnd().length - 1)!;
  const end = last.index + last.segment.length;
  return { before: all.slice(0, start), text: all.slice(start, end), after: all.slice(end) };
}

/** The `text=` directive of a URL fragment that scrolls to the selection. */
export function textDirective(selection: Surroundings): string | undefined {
  if (!selection.text.trim()) return undefined;
  const { before, text, after } = toWholeWords(selection);
  // No term may cross the end of a block.
  const lines = text.split('\n').map(oneLine).filter(Boolean);
  const isWhole = lines.length === 1 && lines[0]!.length <= 80;
  const start = isWhole ? lines[0]! : edgeWords(lines[0]!, 5, 'first');
  const rest = oneLine(lines.join(' ').slice(start.length));
  const end = rest && edgeWords(lines.length === 1 ? rest : lines.at(-1)!, 5, 'last');
  // A browser takes the first match, so words that occur sooner need their neighbours named too.
  const startsSooner = fold(selection.earlier ?? '').includes(fold(start));
  const endsSooner = !!end && fold(rest).indexOf(fold(end)) < fold(rest).length - fold(end).length;
  const prefix = startsSooner ? edgeWords(before, 3, 'last') : '';
  const suffix = startsSooner || endsSooner ? edgeWords(after, 3, 'first') : '';
  const terms = [prefix && `${encode(prefix)}-`, encode(start), encode(end), suffix && `-${encode(suffix)}`];
  return `text=${terms.filter(Boolean).join(',')}`;
}

export function passageUrl(url: string, directive: string | undefined): string {
  if (!directive) return url;
  return `${url}${url.includes('#') ? '' : '#'}:~:${directive}`;
}

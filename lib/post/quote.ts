import { escapeMarkdown, linkDestination } from './escape';
import type { Citation, Passage } from './post';
import { comparableText, excerpt } from './text';
import { shortUrl } from './url';

const quoteBlocks = /^>.*(?:\n>.*)*/gm;

export function blockquote(markdown: string): string {
  return markdown
    .trim()
    .split('\n')
    .map((line) => (line.trim() ? `> ${line}` : '>'))
    .join('\n');
}

export function passageUrl(url: string, directive: string | undefined): string {
  if (!directive) return url;
  return `${url.split(':~:')[0]}${url.includes('#') ? '' : '#'}:~:${directive}`;
}

/** What a citation calls a page: its title, else its author or site. */
export function sourceName({ name, author, publication, url }: Omit<Citation, 'type'>): string {
  return excerpt(name || author?.name || publication || shortUrl(new URL(url).origin), 120);
}

/** Puts a citation under each blockquote that `linkFor` has an address for. */
function cite(content: string, title: string, linkFor: (index: number) => string | undefined): string {
  let index = 0;
  return content.replace(quoteBlocks, (block, at: number) => {
    const url = linkFor(index++);
    if (!url) return block;
    const text = title.replace(/\s+/g, ' ').trim() || shortUrl(url.split('#')[0]!);
    // Without a blank line, the writer's own words would run on inside the quote.
    const gap = /^\n.*\S/.test(content.slice(at + block.length)) ? '\n' : '';
    return `${block}\n>\n> — [${escapeMarkdown(text)}](${linkDestination(url)})${gap}`;
  });
}

/** Gives a quote typed by hand its blockquote and its citation, where it lacks them. */
export function completeQuote(content: string, title: string, url: string): string {
  const quoted = /^>/m.test(content) ? content : blockquote(content);
  const link = `](${linkDestination(url.split('#')[0]!)}`;
  const isCited = /^> ?— ?\[/m.test(quoted) || [')', '#'].some((end) => quoted.includes(link + end));
  return isCited ? quoted : cite(quoted, title, (index) => (index === 0 ? url : undefined));
}

/** Every run of five letters. Words would not do for languages without spaces. */
function runsOf(markdown: string): Set<string> {
  const text = comparableText(markdown) || markdown.replace(/[>\s]/g, '');
  return new Set(Array.from({ length: Math.max(text.length - 4, 1) }, (_, at) => text.slice(at, at + 5)));
}

/** For each blockquote, the passage that it is, though it may have been shortened, added to or moved. */
function passagesIn(blocks: string[], passages: Passage[]): (Passage | undefined)[] {
  const written = blocks.map(runsOf);
  const pairs = passages.flatMap((passage) => {
    const taken = runsOf(passage.markdown);
    return written.flatMap((runs, index) => {
      const shared = [...runs].filter((run) => taken.has(run)).length;
      const likeness = shared / (runs.size + taken.size);
      return shared * 2 >= Math.min(runs.size, taken.size) ? { passage, index, likeness } : [];
    });
  });
  // With one of each there is no doubt, however much was changed.
  const found = blocks.length === 1 && passages.length === 1 ? [...passages] : [];
  for (const { passage, index } of pairs.sort((a, b) => b.likeness - a.likeness))
    if (!found.includes(passage)) found[index] ??= passage;
  return found;
}

/** Links each passage that is still in the text to its place on the page. Other blockquotes are the writer's own. */
export function citePassages(content: string, passages: Passage[], title: string, url: string): string {
  const blocks = content.match(quoteBlocks) ?? [];
  const found = passagesIn(blocks, passages);
  if (found.length === 0) return completeQuote(content, title, url);
  return cite(content, title, (index) => {
    const passage = found[index];
    const [, lastLine] = /\n> ?(— ?\[.*)$/.exec(blocks[index]!) ?? [];
    const isCited = lastLine && !passage?.markdown.includes(lastLine);
    return passage && !isCited ? passageUrl(url, passage.directive) : undefined;
  });
}

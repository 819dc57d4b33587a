import { escapeMarkdown, linkDestination } from './escape';
import { shortUrl } from './url';

export function blockquote(markdown: string): string {
  return markdown
    .trim()
    .split('\n')
    .map((line) => (line.trim() ? `> ${line}` : '>'))
    .join('\n');
}

function citationLine(title: string, url: string): string {
  const text = title.replace(/\s+/g, ' ').trim() || shortUrl(url.split('#')[0]!);
  return `>\n> — [${escapeMarkdown(text)}](${linkDestination(url)})`;
}

export function quoteWithCitation(markdown: string, title: string, url: string): string {
  return `${blockquote(markdown)}\n${citationLine(title, url)}`;
}

/** Gives a quote typed by hand what a captured one has already: the blockquote and the citation. */
export function completeQuote(content: string, title: string, url: string): string {
  const passage = /^>.*(\n>.*)*/m;
  const quoted = passage.test(content) ? content : blockquote(content);
  const link = `](${linkDestination(url.split('#')[0]!)}`;
  const isCited = /^> ?— ?\[/m.test(quoted) || [')', '#'].some((end) => quoted.includes(link + end));
  if (isCited) return quoted;
  return quoted.replace(passage, (found, _line, at: number) => {
    // Without a blank line, the writer's own words would run on inside the quote.
    const gap = /^\n.*\S/.test(quoted.slice(at + found.length)) ? '\n' : '';
    return `${found}\n${citationLine(title, url)}${gap}`;
  });
}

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
  const isCited = /^> ?— ?\[/m.test(quoted) || quoted.includes(`](${linkDestination(url.split('#')[0]!)}`);
  return isCited ? quoted : quoted.replace(passage, (found) => `${found}\n${citationLine(title, url)}`);
}

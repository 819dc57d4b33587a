import { list } from '@/lib/strings/formats';
import { type Problem, problem } from '@/lib/strings/problem';

/** Code comes first, so that what is inside it matches nothing else. */
const syntax = new RegExp(
  [
    /^ {0,3}(`{3,9}|~{3,9})[^]*?(?:^ {0,3}\1|$(?![^]))/,
    /(?<=^\n)(?: {4}|\t)(?![ \t]*(?:[-*+]|\d+\.) ).*|`[^`\n]*`/,
    // A comment that begins a line may run on to the end. Any other ends within its paragraph.
    /(?<comment>^%%[^]*?(?:%%|$(?![^]))|(?<![\d%])%%(?:(?!\n\n)[^]){0,20000}?%%)/,
    /(?<embed>!?)\[\[(?<link>[^[\]\n]{1,300})\]\](?![(\]])/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gm',
);
const picture = /\.(jpe?g|png|gif|webp|avif|heic|svg|bmp)$/i;

/** Obsidian's own syntax would be published as it stands, private comments included. */
export function fromObsidian(markdown: string): { content: string; notes: Problem[] } {
  if (!/%%|\[\[/.test(markdown)) return { content: markdown, notes: [] };
  const comments: string[] = [];
  const links: string[] = [];
  const content = markdown.replace(syntax, (whole: string, ...rest: unknown[]) => {
    const { comment, embed, link } = rest.at(-1) as Record<string, string | undefined>;
    if (comment !== undefined && comments.push(whole)) return '';
    if (!link) return whole;
    const [target = '', label = ''] = link.split('|');
    // As Markdown, a picture that came along is attached like any other. A label of digits is a width.
    if (embed && picture.test(target))
      return `![${/^[\dx]+$/.test(label) ? '' : label}](${encodeURIComponent(target).replaceAll('(', '%28').replaceAll(')', '%29')})`;
    links.push(whole);
    return whole;
  });
  const listed = (found: string[]): string =>
    list(
      found.slice(0, 5).map((text) => (text.length > 60 ? `${text.slice(0, 59).toWellFormed()}…` : text)),
      'narrow',
    );
  return {
    content: comments.length > 0 ? content.replace(/^\s*\n/, '').trimEnd() : content,
    notes: [
      ...(comments.length > 0 ? [problem('markdown_comments', listed(comments))] : []),
      ...(links.length > 0 ? [problem('markdown_wiki_links', listed(links))] : []),
    ],
  };
}

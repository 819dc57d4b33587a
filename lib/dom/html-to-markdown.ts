import TurndownService from 'turndown';

import { webUrl } from '@/lib/post/url';
import { escapeText } from '@/lib/capture/plain-passage';
import { tidyInline } from './tidy-inline';

const turndown = new TurndownService({
  headingStyle: 'atx',
  hr: '---',
  bulletListMarker: '-',
  // An underscore is no emphasis in the middle of a word.
  emDelimiter: '*',
});
turndown.escape = escapeText;

turndown.addRule('literal', {
  filter: (node) => node.localName === 'x-literal',
  replacement: (content) => `\\${content}`,
});

turndown.addRule('strikethrough', {
  filter: ['del', 's'],
  replacement: (content) => (content.trim() ? `~~${content}~~` : ''),
});

turndown.addRule('list item', {
  filter: 'li',
  replacement(content, item) {
    const list = item.parentElement!;
    const number = (Number(list.getAttribute('start')) || 1) + [...list.children].indexOf(item);
    const marker = list.nodeName === 'OL' ? `${number}. ` : '- ';
    const body = content.replace(/^\n+|\n+$/g, '').replace(/\n(?=.)/g, `\n${' '.repeat(marker.length)}`);
    return `${marker}${body}\n${content.endsWith('\n\n') ? '\n' : ''}`;
  },
});

// Turndown's own rule needs a <code> as the first child, which many highlighters leave out.
turndown.addRule('code block', {
  filter: 'pre',
  replacement(_content, block) {
    const classes = `${block.className} ${block.querySelector('code')?.className ?? ''}`;
    const language = /\blang(?:uage)?-([\w+#-]+)/.exec(classes)?.[1] ?? '';
    const code = block.textContent.replace(/\n$/, '');
    const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
    const fence = '`'.repeat(longest + 1);
    return `\n\n${fence}${language}\n${code}\n${fence}\n\n`;
  },
});

turndown.addRule('bare link', {
  filter: (node) =>
    node.nodeName === 'A' && !!webUrl(node.textContent) && node.textContent === node.getAttribute('href'),
  replacement: (_content, link) => `<${link.textContent}>`,
});

turndown.addRule('table', {
  filter: (node) =>
    node.nodeName === 'TABLE' && !!node.querySelector('td, th') && !node.querySelector('table, pre'),
  replacement(_content, table) {
    const cell = (node: Element): string =>
      turndown
        .turndown(node as HTMLElement)
        .replace(/\s*\n\s*/g, ' ')
        .replace(/(?<!\\)\|/g, '\\|');
    const rows = [...table.querySelectorAll('tr')].map((row) => [...row.children].map(cell));
    const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
    const line = (row: string[], filler = ''): string =>
      `| ${Array.from({ length: width }, (_, index) => row[index] ?? filler).join(' | ')} |`;
    const caption = escapeText(table.querySelector('caption')?.textContent ?? '');
    const lines = [line(rows[0] ?? []), line([], '---'), ...rows.slice(1).map((row) => line(row))];
    return `\n\n${caption && `${caption}\n\n`}${lines.join('\n')}\n\n`;
  },
});

function resolve(reference: string, baseUrl: string | undefined): string | undefined {
  if (/^mailto:/i.test(reference)) return reference;
  // With nothing to resolve it against, a relative reference stays as written.
  if (!baseUrl && !URL.canParse(reference)) return reference;
  return webUrl(reference, baseUrl);
}

/** Converts `root`'s children, changing them on the way: give it a copy. */
export function elementToMarkdown(root: HTMLElement, baseUrl?: string): string {
  for (const node of root.querySelectorAll('script, style, noscript, template')) node.remove();
  for (const node of root.querySelectorAll('pre br')) node.replaceWith('\n');
  for (const player of root.querySelectorAll('audio, video, iframe')) {
    const source = player.getAttribute('src') ?? player.querySelector('source')?.getAttribute('src');
    const link = root.ownerDocument.createElement('a');
    link.textContent = (source && resolve(source, baseUrl)) ?? '';
    link.setAttribute('href', link.textContent);
    player.replaceWith(link);
  }
  for (const node of root.querySelectorAll('a[href], img[src]')) {
    const attribute = node.localName === 'a' ? 'href' : 'src';
    const url = resolve(node.getAttribute(attribute)!.trim(), baseUrl);
    const isEmptyLink = attribute === 'href' && !node.textContent.trim() && !node.querySelector('img');
    if (url && !isEmptyLink) node.setAttribute(attribute, url);
    else node.replaceWith(...node.childNodes, node.getAttribute('alt') ?? '');
  }
  // Markdown has no link around blocks, but it has one in each of them.
  for (const link of root.querySelectorAll('a[href]')) {
    const blocks = [...link.querySelectorAll('p, div, li, h1, h2, h3, h4, h5, h6')];
    if (blocks.length === 0) continue;
    for (const block of blocks.filter(
      (one) => one.textContent.trim() && !one.querySelector('p, div, li, h1, h2, h3, h4, h5, h6'),
    )) {
      const inner = block.insertBefore(link.cloneNode() as Element, block.firstChild);
      inner.append(...[...block.childNodes].slice(1));
    }
    link.replaceWith(...link.childNodes);
  }
  tidyInline(root);
  // A "!" just before a link would turn it into an image.
  for (const link of root.querySelectorAll('a[href]')) {
    const before = link.previousSibling;
    if (!before?.nodeValue?.endsWith('!') || link.closest('pre, code')) continue;
    before.nodeValue = before.nodeValue.slice(0, -1);
    link.before(Object.assign(root.ownerDocument.createElement('x-literal'), { textContent: '!' }));
  }
  return turndown.turndown(root);
}

/** Needs a DOM, so not for the background. Links other than http(s) and mailto become text. */
export function htmlToMarkdown(html: string, baseUrl?: string): string {
  return elementToMarkdown(new DOMParser().parseFromString(`<body>${html}`, 'text/html').body, baseUrl);
}

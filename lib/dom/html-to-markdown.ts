import TurndownService from 'turndown';

import { webUrl } from '@/lib/post/url';
import { escapeText } from '@/lib/capture/plain-passage';
import { scriptText } from '@/lib/capture/formula-text';
import { codeText, isCodeBlock, isGutter } from './code';
import { formulas, formulaText } from './formulas';
import { gridOf, isDataTable } from './tables';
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
    const marker = item.parentElement!.nodeName === 'OL' ? `${item.getAttribute('value')}. ` : '- ';
    const body = content.replace(/^\n+|\n+$/g, '').replace(/\n(?=.)/g, `\n${' '.repeat(marker.length)}`);
    return `${marker}${body}\n${content.endsWith('\n\n') ? '\n' : ''}`;
  },
});

// Only a list that begins at 1 may follow a line of text directly.
turndown.addRule('late sublist', {
  filter: (node) => node.matches('li > ol') && node.querySelector('li')?.getAttribute('value') !== '1',
  replacement: (content) => `\n\n${content}\n`,
});

// Turndown's own rule needs a <code> as the first child, which many highlighters leave out.
turndown.addRule('code block', {
  filter: 'pre',
  replacement(_content, block) {
    const language = /\blang(?:uage)?-([\w+#-]+)/.exec(block.className)?.[1] ?? '';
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
  filter: (node) => node.nodeName === 'TABLE' && isDataTable(node),
  replacement(_content, table) {
    const cell = (node: Element): string =>
      turndown
        .turndown(node as HTMLElement)
        .replace(/\s*\n\s*/g, ' ')
        .replace(/(?<!\\)\|/g, '\\|');
    const rows = gridOf(table)
      .map((row) => row.map((one) => (one ? cell(one) : '')))
      .filter((row) => row.some(Boolean));
    const width = rows.reduce((most, row) => Math.max(most, row.findLastIndex(Boolean) + 1), 0);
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

/** Markdown has no words for these, so they become text that means the same. */
function spellOut(root: HTMLElement): void {
  for (const formula of root.querySelectorAll(formulas)) {
    if (root.contains(formula)) formula.replaceWith(formulaText(formula));
  }
  for (const gutter of root.querySelectorAll('[class], td')) if (isGutter(gutter)) gutter.remove();
  for (const script of [...root.querySelectorAll('sup, sub')].reverse()) {
    const text = scriptText(script.localName as 'sup' | 'sub', script.textContent);
    const link = script.querySelector('a');
    script.replaceWith(link ? Object.assign(link, { textContent: text }) : text);
  }
}

function flattenCode(root: HTMLElement): void {
  for (const block of root.querySelectorAll('pre, div[class], table[class]')) {
    if (!isCodeBlock(block) || !root.contains(block)) continue;
    const className = `${block.className} ${block.querySelector('code')?.className ?? ''}`;
    const textContent = codeText(block);
    block.replaceWith(Object.assign(root.ownerDocument.createElement('pre'), { className, textContent }));
  }
}

function mendLists(root: HTMLElement): void {
  // Editors put a sublist after its item instead of in it.
  for (const list of root.querySelectorAll(':is(ul, ol) > :is(ul, ol)')) {
    if (list.previousElementSibling?.matches('li')) list.previousElementSibling.append(list);
  }
  for (const list of root.querySelectorAll('ol')) {
    const items = [...list.children].filter((item) => item.matches('li')) as HTMLLIElement[];
    let number = list.reversed && !list.hasAttribute('start') ? items.length : list.start;
    for (const item of items) {
      if (item.hasAttribute('value')) number = item.value;
      item.setAttribute('value', String(Math.max(number, 0)));
      number += list.reversed ? -1 : 1;
    }
  }
}

/** Converts `root`'s children, changing them on the way: give it a copy. */
export function elementToMarkdown(root: HTMLElement, baseUrl?: string): string {
  spellOut(root);
  for (const node of root.querySelectorAll('script, style, noscript, template')) node.remove();
  flattenCode(root);
  mendLists(root);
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

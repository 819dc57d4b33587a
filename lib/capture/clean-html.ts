import { Parser } from 'htmlparser2';
import { escapeHtml } from '@/lib/post/escape';
import { comparableText } from '@/lib/post/text';
import { webUrl } from '@/lib/post/url';
import { titlesAgree } from './titles';
import { droppedElements, keptAttributes, keptElements, voidElements } from './markup-rules';

export interface CleanPage {
  html: string;
  title: string;
  /** The words, links and pictures, without the markup and query strings that differ on every load. */
  essence: string;
}

/** Travels in the file, so that a downloaded copy is as quiet as one shown in Pinion. */
const policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'none'";

/** Style sheets from other files are not kept; this makes the page readable without them. */
const plainStyle =
  ':where(body){max-width:50em;margin:1em auto;padding:0 1em;font:16px/1.5 system-ui,sans-serif}' +
  'h1[autofocus],h2[autofocus]{scroll-initial-target:nearest;scroll-margin:1em 0 90vh;outline:none}' +
  ':where(img,svg){max-width:100%}:where(svg:not([width])){max-height:1.5em}:where(pre){overflow:auto}';

/**
 * Writes the page anew from a list of harmless elements and attributes. All text is escaped, so a browser
 * cannot read markup into it that the parser here did not see. `isInert` also takes out every address.
 * `opensAt` is a title: a browser scrolls to its heading, past the menus that lost their style sheet.
 */
export function cleanHtml(source: string, url: string, { isInert = false, opensAt = '' } = {}): CleanPage {
  const headings: { at: number; name: string; text: string }[] = [];
  let heading: (typeof headings)[number] | undefined;
  const output: string[] = [];
  const essence: string[] = [];
  const open: { name: string; isWritten: boolean; isDropped: boolean }[] = [];
  let base: string | undefined;
  let title = '';
  let hasTitle = false;
  let rootAttributes = '';

  const address = (name: string, value: string): string | undefined => {
    if (name === 'src' && /^data:image\//i.test(value)) return value;
    const absolute = isInert ? undefined : webUrl(value.trim(), base ?? url);
    if (absolute) essence.push(` ${absolute.replace(/[?#].*/, '')} `);
    return absolute;
  };
  const attribute = ([name, given]: [string, string]): string => {
    const isAddress = name === 'href' || name === 'src' || name === 'cite';
    const value = isAddress ? address(name, given) : keptAttributes.has(name) ? given : undefined;
    return value === undefined ? '' : ` ${name}="${escapeHtml(value)}"`;
  };

  new Parser({
    onopentag(name, attributes) {
      if (name === 'base') base ??= webUrl(attributes.href, url);
      // What someone typed into a rich-text box is a form value too.
      const isTypedIn = attributes.role === 'textbox' || (attributes.contenteditable ?? 'false') !== 'false';
      const isDropped = !!open.at(-1)?.isDropped || droppedElements.has(name) || isTypedIn;
      const isWritten = !isDropped && (keptElements.has(name) || /^[a-z][a-z\d]*(-[a-z\d]+)+$/.test(name));
      open.push({ name, isDropped, isWritten: isWritten && name !== 'html' });
      if (!isWritten) return;
      const written = Object.entries(attributes).map(attribute).join('');
      if (name === 'h1' || name === 'h2') headings.push((heading = { at: output.length, name, text: '' }));
      if (name === 'html') rootAttributes ||= written;
      else output.push(`<${name}${written}>`);
    },
    ontext(text) {
      const parent = open.at(-1);
      if (parent?.name === 'title' && !hasTitle && !open.some(({ name }) => name === 'svg')) title += text;
      if (parent?.isDropped) return;
      if (parent?.name === 'style') return void output.push(text.replaceAll('<', '\\3c '));
      output.push(escapeHtml(text));
      essence.push(text);
      if (heading) heading.text += text;
    },
    onclosetag() {
      const element = open.pop();
      if (element?.name === heading?.name) heading = undefined;
      if (element?.name === 'title' && title) hasTitle = true;
      if (element?.isWritten && !voidElements.has(element.name)) output.push(`</${element.name}>`);
    },
  }).end(source);

  const [start] = headings
    .filter(({ text }) => opensAt && titlesAgree(text.trim(), opensAt))
    .sort(
      (a, b) => comparableText(b.text).length - comparableText(a.text).length || a.name.localeCompare(b.name),
    );
  if (start) output[start.at] = output[start.at]!.replace(/>$/, ' tabindex="-1" autofocus>');
  title = title.replace(/\s+/g, ' ').trim();
  const head =
    `<meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${policy}">` +
    `<meta http-equiv="x-dns-prefetch-control" content="off"><meta name="referrer" content="no-referrer">` +
    `<title>${escapeHtml(title)}</title><style>${plainStyle}</style>`;
  return {
    title,
    html: `<!doctype html><html${rootAttributes}>${head}${output.join('').trim()}</html>`,
    essence: `${title}\n${essence.join('').replace(/\s+/g, ' ').trim()}`,
  };
}

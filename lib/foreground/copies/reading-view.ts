import { Readability } from '@mozilla/readability';
import { isSameText } from '@/lib/capture/titles';
import { formulas, formulaText } from '@/lib/dom/formulas';
import { readPage } from '@/lib/dom/read-page';
import { toPage } from '@/lib/dom/source';
import { readableDate } from '@/lib/capture/readable-date';
import { escapeHtml } from '@/lib/post/escape';
import { oneLine } from '@/lib/post/text';
import type { Copy } from '@/lib/records/copy';

/** Readability's time grows faster than the page. */
const maxElements = 40_000;

const style = `
  :root { color-scheme: light dark }
  body { max-width: 40em; margin: 2em auto; font: 18px/1.6 system-ui, sans-serif; overflow-wrap: break-word }
  h1, h2, h3 { line-height: 1.25 }
  header p, figcaption, img { color: light-dark(#595959, #b0b0b0); font-size: 15px }
  pre { padding: 0.8em; background: #8882; font-size: 15px }
  blockquote { margin-inline: 0; padding-inline-start: 1em; border-inline-start: 3px solid #8886 }
  table { display: block; overflow: auto; border-collapse: collapse }
  td, th { padding: 0.2em 0.6em; border: 1px solid #8886 }`;

/** A kept page's article alone, under its title and byline, as markup still to be cleaned. Undefined when it has none. */
export function readingView(html: string, { url, context }: Copy): string | undefined {
  const page = new DOMParser().parseFromString(html, 'text/html');
  if (page.querySelectorAll('*').length > maxElements) return undefined;
  for (const permalink of page.querySelectorAll('a'))
    if (/^[¶#]$/.test(permalink.textContent)) permalink.remove();
  // The stored context was read with the page's metadata, which a copy does not keep. It may be a comment's.
  const about = context?.name ? context : readPage(toPage(page, url), { ignoresSelection: true }).context;
  // Their style sheets are gone, so both forms of a formula would show.
  for (const formula of page.querySelectorAll(formulas)) {
    if (formula.matches('math') || !formula.isConnected) continue;
    formula.replaceWith(formula.querySelector('math') ?? formulaText(formula));
  }
  for (const extra of page.querySelectorAll('nav, img:not([src^="data:"]):is(:not([alt]), [alt=""])'))
    extra.remove();
  const { lang, dir } = page.documentElement;
  const article = new Readability(page, { serializer: (node) => node as Element }).parse();
  // Of a page that is a list of links, only the small print is left.
  if (!article?.content || /^((©|Copyright\b).{0,600})?$/.test(oneLine(article.textContent)))
    return undefined;

  const title = about?.name ?? article.title ?? '';
  const heading = article.content.querySelector('h1, h2');
  if (heading && isSameText(heading.textContent, title)) heading.remove();
  const byline = [about?.author?.name, about?.publication, about?.published && readableDate(about.published)];
  return `<html lang="${escapeHtml(lang)}" dir="${escapeHtml(dir || article.dir || 'auto')}"><style>${style}</style>
    <header><h1>${escapeHtml(title)}</h1><p>${escapeHtml(byline.filter(Boolean).join(' · '))}</p></header>
    <main>${article.content.innerHTML}</main>`;
}

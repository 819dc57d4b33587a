import { readPage } from '@/lib/dom/read-page';
import { toPage } from '@/lib/dom/source';

export const address = 'https://example.com/2026/post';

/** Puts markup in the test's own document, where selections and styles work. */
export function load(html: string, url = address, loadedAs?: string) {
  getSelection()!.removeAllRanges();
  const { documentElement } = new DOMParser().parseFromString(html, 'text/html');
  document.replaceChild(document.importNode(documentElement, true), document.documentElement);
  return toPage(document, url, loadedAs);
}

export function read(
  html: string,
  { url = address, click = '', ...gesture }: { url?: string; click?: string; linkUrl?: string } = {},
) {
  const page = load(html, url);
  return readPage(page, gesture, click ? document.querySelector(click) : undefined);
}

export const jsonLd = (data: unknown) =>
  `<script type="application/ld+json">${JSON.stringify(data)}</script>`;

export const meta = (name: string, content: string) => `<meta name="${name}" content="${content}">`;

/** Selects from « to » and reads the page. */
export function readSelected(html: string, url = address) {
  const page = load(html, url);
  const range = document.createRange();
  for (const [mark, set] of [
    ['«', 'setStart'],
    ['»', 'setEnd'],
  ] as const) {
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (texts.nextNode() && !texts.currentNode.nodeValue!.includes(mark));
    const node = texts.currentNode as Text;
    const offset = node.data.indexOf(mark);
    node.deleteData(offset, 1);
    range[set](node, offset);
  }
  getSelection()!.addRange(range);
  return readPage(page);
}

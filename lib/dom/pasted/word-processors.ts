import { declared, rename } from './styles';

interface Item {
  /** What stands for the item among the paragraphs. */
  place: Element;
  content: Element;
  level: number;
  /** Missing for a bullet. */
  number?: number;
}

/** Word for the desktop gives an item as a paragraph that starts with its bullet or number as text. */
function desktopItem(paragraph: Element): Item | undefined {
  const level = /level(\d+)/.exec(declared(paragraph, 'mso-list'))?.[1];
  if (!level) return undefined;
  const marker = [...paragraph.querySelectorAll('span')].find((span) =>
    /ignore/i.test(declared(span, 'mso-list')),
  );
  const label = marker?.textContent.trim() ?? '';
  marker?.remove();
  const isNumbered = /\d|^\(?\p{L}+[.)]$/u.test(label);
  const number = isNumbered ? Number(/(\d+)\D*$/.exec(label)?.[1] ?? 1) : undefined;
  return { place: paragraph, content: paragraph, level: Number(level), number };
}

/** Word for the web gives each item a list of its own. */
function webItem(item: Element): Item {
  const list = item.parentElement!;
  return {
    place: list.closest('.ListContainerWrapper') ?? list,
    content: item,
    level: Number(item.getAttribute('data-aria-level')) || 1,
    number: list.matches('ol') ? (list as HTMLOListElement).start : undefined,
  };
}

function isNextTo(first: Element, second: Element): boolean {
  const between = first.ownerDocument.createRange();
  between.setStartAfter(first);
  between.setEndBefore(second);
  return first.closest('td, th') === second.closest('td, th') && !between.toString().trim();
}

function buildLists(items: Item[]): void {
  let open: { list: Element; level: number }[] = [];
  for (const [index, { place, content, level, number }] of items.entries()) {
    const last = items[index - 1]?.place;
    if (last && !isNextTo(last, place)) open = [];
    const name = number === undefined ? 'ul' : 'ol';
    open = open.filter((outer) => outer.level < level || (outer.level === level && outer.list.matches(name)));
    if (open.at(-1)?.level !== level) {
      const list = place.ownerDocument.createElement(name);
      list.setAttribute('start', String(number ?? 1));
      if (open.length > 0) open.at(-1)!.list.lastElementChild!.append(list);
      else place.before(list);
      open.push({ list, level });
    }
    open
      .at(-1)!
      .list.appendChild(place.ownerDocument.createElement('li'))
      .append(...content.childNodes);
  }
  for (const { place } of items) place.remove();
}

/** Gives what Word and Google Docs copy the elements that a web page would have. */
export function mendDocument(root: Element): void {
  buildLists([...root.querySelectorAll('p[style*="mso-list"]')].flatMap((each) => desktopItem(each) ?? []));
  buildLists([...root.querySelectorAll('li[data-aria-level]')].map(webItem));
  for (const title of root.querySelectorAll('p.MsoTitle')) rename(title, 'h1');
  for (const quote of root.querySelectorAll('p.MsoQuote, p.MsoIntenseQuote')) rename(quote, 'blockquote');
  for (const heading of root.querySelectorAll(':is(p, div)[role="heading"]'))
    rename(heading, `h${/^[1-6]$/.exec(heading.getAttribute('aria-level') ?? '')?.[0] ?? 2}`);
  // Each item is a paragraph there, which in Markdown would put a blank line after it.
  for (const paragraph of root.querySelectorAll('li > p:only-of-type')) {
    const style = paragraph.getAttribute('style') ?? '';
    rename(paragraph, 'span').setAttribute('style', style);
  }
  for (const item of root.querySelectorAll('li[role="checkbox"]'))
    item.querySelector(':scope > img')?.remove();
}

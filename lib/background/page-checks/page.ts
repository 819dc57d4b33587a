import { Parser } from 'htmlparser2';
export interface PageElement {
  name: string;
  attributes: Record<string, string>;
  /** Its place among the page's elements, and that of its last descendant. */
  index: number;
  last: number;
  /** Its part of the page's text. */
  start: number;
  end: number;
}

/** What a visitor is shown. It is flat, since the background has no DOM. */
export interface FlatPage {
  text: string;
  elements: PageElement[];
}

export function flattenPage(html: string): FlatPage {
  const page: FlatPage = { text: '', elements: [] };
  const open: PageElement[] = [];
  let hidden = 0;
  const isHidden = (name: string): number => Number(/^(script|style|title|template)$/.test(name));
  new Parser({
    onopentag(name, attributes) {
      hidden += isHidden(name);
      const [index, start] = [page.elements.length, page.text.length];
      const element = { name, attributes, index, last: index, start, end: start };
      open.push(element);
      page.elements.push(element);
    },
    onclosetag(name) {
      hidden -= isHidden(name);
      Object.assign(open.pop() ?? {}, { last: page.elements.length - 1, end: page.text.length });
    },
    ontext: (text) => void (page.text += hidden > 0 ? '' : text),
  }).end(html);
  return page;
}

export const textIn = ({ text }: FlatPage, { start, end }: PageElement): string => text.slice(start, end);

export const descendants = ({ elements }: FlatPage, { index, last }: PageElement): PageElement[] =>
  elements.slice(index + 1, last + 1);

export function hasClass({ attributes }: PageElement, pattern: RegExp): boolean {
  return (attributes.class ?? '').split(/\s+/).some((name) => pattern.test(name));
}

import { htmlTagNames } from 'html-tag-names';

const elements = new Set(htmlTagNames);

/** What Markdown could take for a tag, unless it is escaped or is the address of a link. */
const tagLike =
  /<(?<!(?<!\\)(?:\\\\)*\\<|\]\(<|\]: <)(?:(\/?)([a-z][a-z\d-]*)(?=[\s/>]|$)([^<>]*)|\?|!(?=[a-z]))/gi;

/**
 * Puts `mark` in place of each `<` that begins words, as in `<insert sigh here>`, `</rant>` or `a <b> tag`. HTML has a
 * real element's name, and the other half of its pair, or an attribute with a value.
 */
export function markWordBrackets(markdown: string, mark: string): string {
  const tags = Map.groupBy(markdown.matchAll(tagLike), ([, slash, name]) => `${slash}${name}`.toLowerCase());
  const count = (tag: string): number => tags.get(tag)?.length ?? 0;
  const isClosed = (...names: string[]): boolean => names.some((name) => tags.has(`/${name}`));
  const isHtml = (slash: string, name: string, rest: string): boolean => {
    if (!elements.has(name) && !name.includes('-') && !isClosed('svg', 'math')) return false;
    if (slash) return tags.has(name);
    const isBare = /^\s*\/?$/.test(rest);
    // Beside `<i>a</i>`, no end tag is left over for `<i wonder>`.
    if (count(`/${name}`) >= (isBare ? 1 : count(name))) return true;
    if (/\w\s*=\s*["']|\b(src|href)=/.test(rest)) return true;
    // These need no end tag.
    const isItem = /^(li|t[dhr]|d[dt])$/.test(name) && isClosed('ul', 'ol', 'dl', 'table');
    return (isItem || /^(br|hr|wbr)$/.test(name)) && isBare;
  };
  return markdown.replace(tagLike, (found, slash = '', name?: string, rest = '') =>
    name && isHtml(slash, name.toLowerCase(), rest) ? found : mark + found.slice(1),
  );
}

import { isRecord, valuesOf } from '@/lib/post/mf2';
import { squashed } from './field-names';

const separator = /[,;，、]/;
const wikiLink = /\[\[([^[\]]*)\]\]/g;

/** `[[Folder/Walks#Coast|By the sea]]` is the page "Walks". */
const pageOf = (link: string): string => link.split(/[|#]/)[0]!.split('/').at(-1)!.trim();

function splitTags(text: string, key: string): string[] {
  if (text.includes('[['))
    return [
      ...[...text.matchAll(wikiLink)].map(([, link]) => pageOf(link!)),
      ...splitTags(text.replace(wikiLink, ',').replaceAll('[[', ''), key),
    ];
  if (separator.test(text)) return text.split(separator);
  // Jekyll splits `tags` and `categories` at spaces, but takes `tag` and `category` whole.
  return /^(tag|category)$/.test(squashed(key)) && !/^#\S+\s+#/.test(text) ? [text] : text.split(/\s/);
}

/** Tags from a string or from lists in lists. A nested tag such as `sea/tides` stays whole. `isExact` takes a list as it is. */
export function readTags(value: unknown, key: string, isExact = false): unknown[] {
  const plain = (tag: string): string => tag.trim().replace(/^#(?=[^\s#])/, '');
  if (typeof value === 'string') return splitTags(value, key).map(plain);
  return valuesOf(value)
    .flat(Infinity)
    .map((tag) => (!isExact && isRecord(tag) ? (tag.name ?? tag.title ?? tag.tag ?? tag) : tag))
    .map((tag) =>
      isExact || isRecord(tag)
        ? tag
        : plain(String(tag).replace(/^\[\[([^[\]]*)\]\]$/, (_whole, link: string) => pageOf(link))),
    );
}

import { oneLine } from '@/lib/post/text';

/** The values of a page's `<meta>` tags with these names, in the order asked for. */
export type Tags = (...names: (string | RegExp)[]) => string[];

/** Publishing systems leave entities where nothing decodes them, or encode them twice. */
export function decoded(text: string): string {
  if (!/&#?\w+;/.test(text)) return oneLine(text);
  return oneLine(new DOMParser().parseFromString(text.replaceAll('<', '&lt;'), 'text/html').body.textContent);
}

/** Names are in lower case with `:` for `.`, and Dublin Core's all begin `dc:`. */
export function readTags(document: Document, isWanted: (name: string) => boolean = () => true): Tags {
  const all = [...document.querySelectorAll('meta[content]')].flatMap((meta) => {
    const value = decoded(meta.getAttribute('content')!);
    const names = `${meta.getAttribute('property') ?? ''} ${meta.getAttribute('name') ?? ''}`
      .toLowerCase()
      .replaceAll('.', ':')
      .replace(/\bdcterms?:/g, 'dc:')
      .replaceAll('bepress_', '');
    return [...new Set(names.split(/\s+/))]
      .filter((name) => name && value && isWanted(name))
      .map((name) => ({ name, value }));
  });
  return (...wanted) =>
    wanted.flatMap((one) =>
      all
        .filter(({ name }) => (typeof one === 'string' ? name === one : one.test(name)))
        .map(({ value }) => value),
    );
}

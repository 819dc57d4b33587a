import { isMap, isScalar, parseDocument, visit } from 'yaml';
import { fail } from '@/lib/strings/problem';

export interface Split {
  /** In the file's order, repeats included. Every scalar is the text that was written, and a null is ''. */
  fields: [key: string, value: unknown][];
  body: string;
}

/** Keys whose value is prose, where a colon, a hash or a leading bracket is more likely text than YAML. */
const proseLine =
  /^((?:title|name|(?:mf-)?summary|description|excerpt)[ \t]*:[ \t]+)([^\s"'|>].*?)[ \t]*$(?!\n[ \t]+\S)/gim;
const hashtagLine = /^((?:tags?|categor(?:y|ies)|keywords)[ \t]*:[ \t]+)(#[^\s#].*?)[ \t]*$/gim;
const hashtagList = /^(?:tags?|categor(?:y|ies)|keywords)[ \t]*:[ \t]*(?:\n *- .*)+/gim;

/** Mends what people type and YAML refuses or, worse, cuts short: `title: Issue #4: why`, `tags: #a #b`, tabs. */
function mend(yaml: string): string {
  const quote = (_line: string, key: string, value: string): string =>
    key + JSON.stringify(value.replace(/\s+#(\s.*)?$/, ''));
  const needsQuotes = (value: string): boolean => /:(\s|$)|(^|\s)#\S|^[[{*&!@`%]|^[-?] /.test(value);
  return yaml
    .replace(/^[\t\u00a0]+/gm, (indent) => indent.replaceAll('\t', '  ').replaceAll('\u00a0', ' '))
    .replace(/^([\w-]+:)\u00a0/gm, '$1 ')
    .replace(/^(title|date|tags|slug):(?=\S)/gim, '$1: ')
    .replace(proseLine, (line, key: string, value: string) =>
      needsQuotes(value) && !/^#\s/.test(value) ? quote(line, key, value) : line,
    )
    .replace(hashtagLine, quote)
    .replace(hashtagList, (list) => list.replace(/^( *- +)#([^\s#].*)$/gm, quote));
}

function readFields(yaml: string, firstLine: number): Split['fields'] | undefined {
  const document = parseDocument(mend(yaml), { schema: 'failsafe', uniqueKeys: false, logLevel: 'error' });
  const [error] = document.errors;
  if (error) {
    if (!looksLikeFields(yaml)) return undefined;
    const reason = error.message.replace(/ at line \d+.*/s, '');
    fail('markdown_yaml', firstLine + (error.linePos?.[0].line ?? 1), reason);
  }
  if (!document.contents) return [];
  if (!isMap(document.contents)) return undefined;
  visit(document, {
    Scalar(key, node) {
      if (key !== 'key' && node.type === 'PLAIN' && /^(~|null|Null|NULL)$/.test(String(node.value)))
        node.value = '';
    },
  });
  try {
    return document.contents.items.map(({ key, value }) => [
      isScalar(key) ? String(key.value) : String(key),
      value?.toJS(document) ?? '',
    ]);
  } catch (cause) {
    // An alias with no anchor, or so many that they would fill the memory.
    return fail('markdown_yaml', firstLine + 1, (cause as Error).message);
  }
}

function looksLikeFields(text: string): boolean {
  return /^(\s*#.*\n)*\s*["']?[\w-]+["']?[ \t]*:(?!\/\/)/.test(text);
}

/** `text` has LF line ends. Rules (`---`) around something that is not a YAML mapping belong to the body. */
export function splitFrontMatter(file: string): Split {
  // A whole post copied from a chat or a README comes in its code fence.
  const text = /^\s*(`{3,})(?:md|markdown)\n(---\n[^]*\n)\1\s*$/.exec(file)?.[2] ?? file;
  if (/^\s*\+\+\+[ \t]*\n[^]*?\n\+\+\+/.test(text)) fail('markdown_toml');
  const opening = /^\s*---[ \t]*\n/.exec(text)?.[0];
  if (!opening) return { fields: [], body: text };
  const firstLine = opening.split('\n').length - 1;
  const rest = text.slice(opening.length);
  const closing = /(?<=^|\n)(?:-{3,}|\.\.\.)[ \t]*(?:\n|$)/.exec(rest);
  if (!closing)
    return looksLikeFields(rest) ? fail('markdown_unclosed', firstLine) : { fields: [], body: text };
  const fields = readFields(rest.slice(0, closing.index), firstLine);
  return fields
    ? { fields, body: rest.slice(closing.index + closing[0].length) }
    : { fields: [], body: text };
}

import { parse as parseToml, TomlError } from 'smol-toml';
import { isMap, isScalar, Lexer, parseDocument, visit } from 'yaml';
import { isRecord } from '@/lib/post/mf2';
import { fail, ProblemError } from '@/lib/strings/problem';

/** In the file's order, repeats included. Every scalar is text, and a null is ''. */
export type Fields = [key: string, value: unknown][];

const maxDepth = 32;
/** About 2,000 fields. */
const maxTokens = 16_000;

function asText(value: unknown, depth = 0): unknown {
  if (depth > maxDepth) fail('markdown_too_deep');
  if (Array.isArray(value)) return value.map((item) => asText(item, depth + 1));
  // TOML's dates print as they were written, with or without a zone.
  if (value instanceof Date) return value.toISOString().replace('.000', '');
  if (!isRecord(value)) return String((value as string | null) ?? '');
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, asText(item, depth + 1)]));
}

/** Keys whose value is prose, where a colon, a hash or a leading bracket is more likely text than YAML. */
const proseLine =
  /^((?:title|name|(?:mf-)?summary|description|excerpt)[ \t]*:[ \t]+)([^\s"'|>](?:.*\S)?)[ \t]*$(?!\n[ \t]+\S)/gim;
const tagKey = '(?:tags?|categor(?:y|ies)|keywords)[ \\t]*:';
const hashtagLine = new RegExp(
  `^(${tagKey}[ \\t]+)(#[^\\s#](?:.*\\S)?|\\[\\[[^\\]\\n]*\\]\\][ ,]+\\[\\[.*)`,
  'gim',
);
const tagList = new RegExp(`^${tagKey}[ \\t]*(?:\\[.*|(?:\\n *- .*)+)`, 'gim');

/** Mends what people type and YAML refuses or, worse, cuts short: `title: Issue #4: why`, `tags: #a #b`, tabs. */
function mend(yaml: string): string {
  const quote = (_line: string, key: string, value: string): string =>
    key + JSON.stringify(value.replace(/\s#(\s.*)?$/, '').trimEnd());
  const needsQuotes = (value: string): boolean => /:(\s|$)|(^|\s)#\S|^[[{*&!@`%]|^[-?] /.test(value);
  return yaml
    .replace(/^[\t\u00a0]+/gm, (indent) => indent.replaceAll('\t', '  ').replaceAll('\u00a0', ' '))
    .replace(/^([\w-]+)(?::\u00a0|：|:(?=[^\s/]))/gm, '$1: ')
    .replace(proseLine, (line, key: string, value: string) =>
      needsQuotes(value) && !/^#\s/.test(value) ? quote(line, key, value) : line,
    )
    .replace(hashtagLine, quote)
    .replace(tagList, (list) =>
      /^[^\n"']*\[[^"']*$/.test(list) && !list.includes('\n')
        ? list.replace(/([[,] ?)#([^\s,\]]+)/g, '$1"$2"')
        : list.replace(/^( *- +)#([^\s#].*)$/gm, quote),
    );
}

/** The parser takes seconds over what its first stage can refuse at once. */
function ensureModest(yaml: string): void {
  let [count, depth] = [0, 0];
  for (const token of new Lexer().lex(yaml)) {
    depth += token === '[' || token === '{' ? 1 : token === ']' || token === '}' ? -1 : 0;
    if (depth > maxDepth) fail('markdown_too_deep');
    if (++count > maxTokens) fail('markdown_front_matter_too_large');
  }
}

/** `linesBefore` is how many lines of the file come before the text. */
export function readYaml(yaml: string, linesBefore: number): Fields {
  const refuse = (line: number, reason: string): never =>
    fail('markdown_syntax', linesBefore + line, 'YAML', reason);
  try {
    const mended = mend(yaml);
    ensureModest(mended);
    const document = parseDocument(mended, {
      schema: 'failsafe',
      uniqueKeys: false,
      logLevel: 'error',
      prettyErrors: false,
    });
    if (document.errors.some(({ code }) => code === 'RESOURCE_EXHAUSTION')) fail('markdown_too_deep');
    const [error] = document.errors;
    if (error) refuse(mended.slice(0, error.pos[0]).split('\n').length, error.message.slice(0, 200));
    if (!document.contents) return [];
    if (!isMap(document.contents)) return fail('markdown_not_fields');
    visit(document, {
      Scalar(key, node) {
        if (key !== 'key' && node.type === 'PLAIN' && /^(~|null|Null|NULL)$/.test(String(node.value)))
          node.value = '';
      },
    });
    return document.contents.items.map(({ key, value }) => [
      isScalar(key) ? String(key.value) : String(key),
      asText(value?.toJS(document)),
    ]);
  } catch (cause) {
    if (cause instanceof ProblemError) throw cause;
    // An alias with no anchor, or so many that they would fill the memory. Anything else is the stack running out.
    return cause instanceof ReferenceError ? refuse(1, cause.message) : fail('markdown_too_deep');
  }
}

export function readToml(toml: string, linesBefore: number): Fields {
  try {
    return Object.entries(asText(parseToml(toml, { maxDepth: 500, integersAsBigInt: true })) as object);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.split('\n')[0]!.replace('Invalid TOML document: ', '');
    return reason.includes('excessively nested')
      ? fail('markdown_too_deep')
      : fail('markdown_syntax', linesBefore + error.line, 'TOML', reason);
  }
}

export function readJson(json: string, linesBefore: number): Fields {
  let data: unknown;
  try {
    // Hexo leaves out the braces.
    data = JSON.parse(json.trimStart().startsWith('{') ? json : `{${json}}`);
  } catch (error) {
    if (!(error instanceof SyntaxError)) fail('markdown_too_deep');
    const line = Number(/line (\d+)/.exec(error.message)?.[1] ?? 1);
    fail(
      'markdown_syntax',
      linesBefore + line,
      'JSON',
      error.message.replace(/ (in JSON )?at (position|line) \d.*/s, ''),
    );
  }
  return Object.entries(asText(data) as object);
}

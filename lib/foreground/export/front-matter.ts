import { fail } from '@/lib/strings/problem';
import { isKnownKey, squashed } from './field-names';
import { type Fields, readJson, readToml, readYaml } from './front-matter-syntax';

export interface Split {
  fields: Fields;
  body: string;
}

/** A post's own is a few hundred. */
const maxLength = 200_000;

const readers = { yaml: readYaml, yml: readYaml, toml: readToml, json: readJson };

/** Word processors turn hyphens into dashes, and people miscount them. */
const dashes = '(?:-{2,}|[—–][-—–]*)';
const opening = new RegExp(`^(${dashes}|\\+{3,}|;{3,})[ \\t]*(?:([a-z]+)[ \\t]*|#.*)?\\n`, 'i');
const closings: Record<string, RegExp> = {
  '+': /^[ \t]*\+{3,}[ \t]*$/m,
  ';': /^;{3,}[ \t]*$/m,
  '-': new RegExp(`^(?:${dashes}|\\.\\.\\.)[ \\t]*$`, 'm'),
};
const languages = /^(ya?ml|toml|json5?|js|javascript|node|ts|typescript|coffee(script)?|cson|xml)$/;
const keyLetter = '[\\p{L}\\p{M}\\p{N}_$@.-]';
const anyKey = `["']?(${keyLetter}(?:${keyLetter}| ){0,40}?)["']?`;
const fieldLine = new RegExp(`^[ \\t>*-]*${anyKey}[ \\t]*(?:[:：](?!//)|=)`, 'u');
const oneWordField = new RegExp(`^\\s*["']?${keyLetter}+["']?[ \\t]*(:(?!//)|=)`, 'u');
const jsonStart = new RegExp(`^\\{\\s*(?://.*\\n\\s*)?${anyKey}\\s*:`, 'u');
/** Astro's pages have a script between plain fences, and MDX exports its fields. */
const scriptStart = /^\s*(?:import .{0,200}["'];?\n|(?:export )?(?:const|let|var) [\w${}, ]{1,80}=)/;
/** One of these is enough to tell fields from prose that has colons in it. */
const tellingKeys = new Set(['title', 'date', 'draft', 'published', 'poststatus', 'layout', 'slug']);

const keysOf = (block: string): string[] =>
  block.split('\n', 200).flatMap((line) => fieldLine.exec(line.slice(0, 100))?.[1] ?? []);

function looksLikeFields(block: string): boolean {
  const first = block.split('\n', 200).find((line) => /^\s*[^\s#]/.test(line.slice(0, 100))) ?? '';
  // Keys may have spaces in them, but so has prose before a colon.
  const isAllFields = block
    .trimEnd()
    .split('\n', 200)
    .every((line) => /^\s+\S|^- /.test(line.slice(0, 100)) || fieldLine.test(line.slice(0, 100)));
  return (
    oneWordField.test(first.slice(0, 100)) ||
    (isAllFields && fieldLine.test(first.slice(0, 100))) ||
    jsonStart.test(block.trimStart()) ||
    keysOf(block).some(isKnownKey)
  );
}

function read(language: keyof typeof readers, block: string, linesBefore: number): Fields {
  if (block.length > maxLength) fail('markdown_front_matter_too_large');
  return readers[language](block, linesBefore);
}

/** Hugo's form: an object with no fence around it. */
function splitJson(text: string, linesBefore: number): Split {
  let depth = 0;
  for (const { 0: token, index } of text.slice(0, maxLength).matchAll(/"(?:\\.|[^"\\\n])*"?|[{}]/g)) {
    depth += token === '{' ? 1 : token === '}' ? -1 : 0;
    if (depth === 0)
      return { fields: read('json', text.slice(0, index + 1), linesBefore), body: text.slice(index + 1) };
  }
  return text.length > maxLength
    ? fail('markdown_front_matter_too_large')
    : fail('markdown_unclosed', linesBefore + 1, '}');
}

/** Hexo leaves out the first fence, and Pelican and MultiMarkdown both. */
function splitUnfenced(text: string, linesBefore: number): Split | undefined {
  if (/^(#\+(title|date|draft):|(title|tags|public):: )/i.test(text))
    fail('markdown_language', text.startsWith('#') ? 'Org' : 'Logseq');
  const end = /\n(?:(-{3,}|;{3,}|\+{3,})[ \t]*(?:\n|$)|\n|$)/.exec(`${text}\n`)!;
  const block = text.slice(0, end.index);
  const known = keysOf(block).filter(isKnownKey).map(squashed);
  const isSwitch = /^(draft|published|(post.?)?status) ?[:=] ?"?(true|false|draft)"?$/im.test(block);
  const isFields = isSwitch || (known.some((key) => tellingKeys.has(key)) && (known.length > 1 || end[1]));
  if (!isFields || !/^["\w]/.test(block) || !fieldLine.test(block.slice(0, 100))) return undefined;
  const language = end[1]?.startsWith(';') ? 'json' : isToml(block) ? 'toml' : 'yaml';
  return { fields: read(language, block, linesBefore), body: text.slice(end.index + end[0].length) };
}

const isToml = (block: string): boolean =>
  /^[^\n:#]{1,50}=/.test(/^[ \t]{0,20}[^\s#].*/m.exec(block)?.[0] ?? '');

function splitFenced(text: string, linesBefore: number): Split | undefined {
  const [line, fence = '', word] = opening.exec(text) ?? [];
  if (!line) {
    // The first field on the fence's own line.
    return /^-{3,} ?\w/.test(text) && isKnownKey(fieldLine.exec(text.slice(0, 100))?.[1] ?? '')
      ? splitFenced(text.replace(/^-+ ?/, '---\n'), linesBefore - 1)
      : undefined;
  }
  const rest = text.slice(line.length);
  const closing = (closings[fence[0]!] ?? closings['-']!).exec(rest);
  const block = closing ? rest.slice(0, closing.index) : (rest.trimStart().split('\n\n', 1)[0] ?? '');
  const named = word?.toLowerCase() ?? '';
  if (closing && scriptStart.test(block)) fail('markdown_javascript');
  const isMeant = languages.test(named) || (!!closing && /^[+;]/.test(fence)) || looksLikeFields(block);
  // Rules around prose belong to the body.
  if (!isMeant && (word || !closing || /^[ \t]*[^\s#]/m.test(block))) return undefined;
  if (/^(js|javascript|node|ts|typescript)$/.test(named)) fail('markdown_javascript');
  if (word && !Object.hasOwn(readers, named)) fail('markdown_language', word);
  if (!closing) return fail('markdown_unclosed', linesBefore + 1, /^[+;]/.test(fence) ? fence : '---');
  const guessed = fence[0] === ';' ? 'json' : fence[0] === '+' || isToml(block) ? 'toml' : 'yaml';
  return {
    fields: read((named as keyof typeof readers) || guessed, block, linesBefore + 1),
    body: rest.slice(closing.index + closing[0].length),
  };
}

/** `file` has LF line ends. What looks like front matter is read or refused, and never left in the body. */
export function splitFrontMatter(file: string): Split {
  // A whole post copied from a chat or a README comes in its code fence.
  const [, , fenced] = /^(`{3,9})(?:md|markdown)\n((?:---|\+\+\+)[^]*\n)\1$/.exec(file.trim()) ?? [];
  const whole = fenced ?? file;
  // Linters are told things in a comment above it.
  const [before, comment = ''] = /^[\s\u200b]*(?:(<!--[^]{0,2000}?-->)|%YAML .*)?[\s\u200b]*/.exec(whole)!;
  const text = whole.slice(before.length);
  if (/^export const (meta(data)?|front[Mm]atter) =/.test(text)) fail('markdown_javascript');
  const linesBefore = before.split('\n').length - 1;
  const split = jsonStart.test(text)
    ? splitJson(text, linesBefore)
    : (splitFenced(text, linesBefore) ?? splitUnfenced(text, linesBefore));
  if (split) return { ...split, body: comment + split.body };
  // Nikola keeps the fields themselves in the comment, each after two dots.
  const hidden = splitUnfenced(
    comment
      .slice(4, -3)
      .trim()
      .replace(/^\.\. /gm, ''),
    1,
  );
  return hidden && !hidden.body.trim() ? { ...hidden, body: text } : { fields: [], body: whole };
}

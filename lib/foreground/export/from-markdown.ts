import * as v from 'valibot';
import { citationSchema } from '@/lib/foreground/backup/format';
import { dateProperties, simpleFields } from '@/lib/post/fields';
import { fromMf2 } from '@/lib/post/from-mf2';
import { isRecord, type Properties, sortedJson, textOf, valuesOf } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import { readDate } from '@/lib/post/read-date';
import { hasField, type PostType, postTypes, targetProperties } from '@/lib/post/types';
import { completeUrl } from '@/lib/post/url';
import { fail, type Problem, problem } from '@/lib/strings/problem';
import { decodeText } from './encoding';
import { normalKey, propertyFor, siteKeys } from './field-names';
import { type Split, splitFrontMatter } from './front-matter';
import { inferType } from './infer-type';

export const maxMarkdownBytes = 5_000_000;

export interface Opened {
  post: Post;
  /** What was guessed or left out, for the user to check. */
  notes: Problem[];
}

const ownKeys = new Set(['post-type', 'content-type', 'references']);
const singles = new Set([
  'name',
  ...simpleFields.flatMap(([, { property, input }]) => (input === 'own' ? [] : property)),
]);

/** One string is split at commas if it has any and otherwise, as Jekyll does, at spaces. */
function readTags(value: unknown): unknown[] {
  if (typeof value !== 'string') return valuesOf(value);
  return value
    .split(/[,;，、]/.test(value) ? /[,;，、]/ : /\s/)
    .map((tag) => tag.trim().replace(/^#(?=.)/, ''));
}

function readValues(property: string, key: string, value: unknown): unknown[] {
  const values = (property === 'category' ? readTags(value) : valuesOf(value)).filter((item) => item !== '');
  if (targetProperties.includes(property))
    return values.map((url) => (typeof url === 'string' && completeUrl(url)) || url);
  if (!singles.has(property) || values.length === 0) return values;
  const [text] = values;
  if (values.length > 1 || typeof text !== 'string') fail('markdown_not_single', key);
  if (!text.trim()) return [];
  return [dateProperties.includes(property) ? readDate(text.trim(), key) : text.trim()];
}

function readProperties(fields: Split['fields']): { properties: Properties; ignored: string[] } {
  const found = new Map<string, { key: string; values: unknown[] }>();
  const ignored: string[] = [];
  for (const [key, value] of fields) {
    const name = normalKey(key);
    // Jekyll's `published: false` and Hugo's `draft: true`.
    const answer = /^(?:(true|yes|on)|false|no|off)$/i.exec(textOf(value));
    const isSwitch = answer && (name === 'published' || name === 'draft');
    if (isSwitch && !!answer[1] !== (name === 'draft')) continue;
    const property = isSwitch ? 'post-status' : propertyFor(key);
    if (!property) {
      if (!ownKeys.has(name) && !siteKeys.has(name)) ignored.push(key);
      continue;
    }
    const values = isSwitch ? ['draft'] : readValues(property, key, value);
    const earlier = found.get(property);
    if (values.length === 0) continue;
    if (!earlier) found.set(property, { key, values });
    else if (property === 'category') earlier.values.push(...values);
    else if (sortedJson(earlier.values) === sortedJson(values)) continue;
    else if (property === 'summary' && normalKey(earlier.key) !== name) ignored.push(key);
    else fail('markdown_repeated', earlier.key, key);
  }
  return { properties: Object.fromEntries([...found].map(([name, { values }]) => [name, values])), ignored };
}

/** Reads a Markdown file, as it was exported or as someone saved it. Attachments are still only addresses. */
export function fromMarkdown(bytes: Uint8Array, fileName: string): Opened {
  if (bytes.length > maxMarkdownBytes) fail('markdown_too_large', fileName);
  const { text, isLegacy } = decodeText(bytes) ?? fail('markdown_not_text', fileName);
  const { fields, body } = splitFrontMatter(text);
  const content = body.replace(/^\s*\n/, '').trimEnd();
  if (!content && fields.length === 0) fail('markdown_empty', fileName);
  const field = (name: string): unknown => fields.find(([key]) => normalKey(key) === name)?.[1];

  const { properties, ignored } = readProperties(fields);
  if (content)
    properties.content = [textOf(field('content-type')) === 'text/html' ? { html: content } : content];
  const named = textOf(field('post-type')).trim().toLowerCase();
  const type = Object.hasOwn(postTypes, named) ? (named as PostType) : inferType(properties);
  // A title in a file is meant, even where it repeats the text.
  const post = {
    ...fromMf2({ type: ['h-entry'], properties }, { type }),
    title: textOf(properties.name?.[0]),
  };

  const references = field('references');
  const context = v.safeParse(citationSchema, isRecord(references) ? references[post.url] : undefined);
  if (context.success) post.context = context.output;
  if (field('mf-mp-syndicate-to')) post.syndicateTo ??= [];

  const hidden = (['title', 'content'] as const).filter((name) => post[name] && !hasField(type, name));
  const unsent = [...hidden, ...(post.attachments.length > 0 && !hasField(type, 'media') ? ['media'] : [])];
  const notes = [
    ...(isLegacy ? [problem('markdown_legacy')] : []),
    ...(ignored.length + unsent.length > 0
      ? [problem('markdown_ignored', [...ignored, ...unsent].join(', '))]
      : []),
  ];
  return { post, notes };
}

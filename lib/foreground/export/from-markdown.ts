import * as v from 'valibot';
import { citationSchema, siteTypeSchema } from '@/lib/foreground/backup/format';
import { fromMf2 } from '@/lib/post/from-mf2';
import { isRecord, type Properties, textOf } from '@/lib/post/mf2';
import type { Post } from '@/lib/post/post';
import { readDate } from '@/lib/post/read-date';
import { type PostType, postTypes, showsField } from '@/lib/post/types';
import { list } from '@/lib/strings/formats';
import { fail, type Problem, problem } from '@/lib/strings/problem';
import { unescapeShortcodes } from './braces';
import { decodeText } from './encoding';
import { squashed, switches } from './field-names';
import { splitFrontMatter } from './front-matter';
import { inferType } from './infer-type';
import { fromObsidian } from './obsidian';
import { readFields } from './read-fields';

export const maxMarkdownBytes = 5_000_000;

export interface Opened {
  post: Post;
  /** What was guessed or left out, for the user to check. */
  notes: Problem[];
}

/** What Jekyll and Hugo read from a path such as `_drafts/2019-05-06-harbour-walk.md`. */
function readPath(path: string): Properties {
  const name = path
    .replace(/\/_?index\.\w+$/, '')
    .split('/')
    .at(-1)!
    .replace(/(?: ?\(\d+\))?\.(?:md|markdown|mdown|mkd|txt)$/i, '');
  const [, day = '', slug] =
    /^(\d{4}-\d\d?-\d\d?)(?:[-_]([\p{L}\p{N}][\p{L}\p{N}\p{M}_.-]*)$|$|\s)/u.exec(name) ?? [];
  const properties: Properties = /(^|\/)_drafts\//.test(path) ? { 'post-status': ['draft'] } : {};
  try {
    return { ...properties, published: [readDate(day, name)], ...(slug && { 'mp-slug': [slug] }) };
  } catch {
    // It has no date in it, or only numbers that look like one.
    return properties;
  }
}

/** Reads a Markdown file, as it was exported or as someone saved it. Attachments are still only addresses. */
export function fromMarkdown(bytes: Uint8Array, path: string): Opened {
  if (bytes.length > maxMarkdownBytes) fail('markdown_too_large', path);
  const { text, isLegacy } = decodeText(bytes) ?? fail('markdown_not_text', path);
  const { fields, body } = splitFrontMatter(text);
  const field = (name: string): unknown => fields.find(([key]) => squashed(key) === squashed(name))?.[1];
  const written = body.replace(/^\s*\n/, '').trimEnd();
  if (!written && fields.length === 0) fail('markdown_empty', path);

  // An export says all there is to say. Its name and its switches for generators add nothing to the post.
  const isWithheld = field('draft-because') !== undefined;
  const isExport = isWithheld || field('mf-url') !== undefined;
  const read = readFields(
    isWithheld ? fields.filter(([key]) => !switches.has(squashed(key))) : fields,
    isExport,
  );
  const properties = { ...(!isExport && readPath(path)), ...read.properties };
  const isHtml = textOf(field('content-type')) === 'text/html';
  const unescaped = field('shortcodes-escaped') ? unescapeShortcodes(written) : written;
  const { content, notes } = isExport || isHtml ? { content: unescaped, notes: [] } : fromObsidian(unescaped);
  if (content) properties.content = [isHtml ? { html: content } : content];

  const named = textOf(field('post-type')).trim().toLowerCase();
  const described = v.safeParse(siteTypeSchema, field('site-type'));
  const siteType = described.success ? described.output : undefined;
  const type = siteType
    ? 'own'
    : Object.hasOwn(postTypes, named)
      ? (named as PostType)
      : inferType(properties);
  const post = fromMf2({ type: ['h-entry'], properties }, { type, siteType });
  // A title in a file is meant, even where it repeats the text.
  if (postTypes[type].nests !== 'cite') post.title = textOf(properties.name?.[0]);

  const references = field('references');
  const context = v.safeParse(citationSchema, isRecord(references) ? references[post.url] : undefined);
  if (context.success) post.context = context.output;
  if (field('mf-mp-syndicate-to')) post.syndicateTo ??= [];

  const hidden = (['title', 'content'] as const).filter((name) => post[name] && !showsField(post, name));
  const unsent = [...hidden, ...(post.attachments.length > 0 && !showsField(post, 'media') ? ['media'] : [])];
  const { target } = postTypes[type];
  if (target && properties[target]?.[1]) notes.push(problem('markdown_one_target', read.keys.get(target)!));
  if (unsent.length > 0) notes.push(problem('markdown_ignored', list(unsent, 'narrow')));
  return { post, notes: [...(isLegacy ? [problem('markdown_legacy')] : []), ...read.notes, ...notes] };
}

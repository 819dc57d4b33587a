import { Document, Scalar, visit } from 'yaml';
import { textOf } from '@/lib/post/mf2';
import { escapeShortcodes, hasShortcodes } from './braces';
import { inferType } from './infer-type';
import { type Item, itemMf2, type MediaPaths, whyWithheld } from './item';
import { referencesOf } from './to-jf2';

/** Every string is quoted: YAML 1.1 readers such as Jekyll's take a bare `no`, `1:30` or `~` for something else. */
function toYaml(data: Record<string, unknown>): string {
  if (Object.keys(data).length === 0) return '';
  const document = new Document(data, { aliasDuplicateObjects: false });
  visit(document, {
    Scalar(key, node) {
      if (typeof node.value !== 'string') return;
      const isBareKey = key === 'key' && /^(?!(y|n|yes|no|on|off)$)[a-z][\w-]*$/i.test(node.value);
      node.value = node.value.toWellFormed();
      if (!isBareKey) node.type = Scalar.QUOTE_DOUBLE;
    },
  });
  // JSON lets these through, but YAML forbids them or, in 1.1, counts them as line breaks.
  return document
    .toString({ doubleQuotedAsJSON: true, lineWidth: 0 })
    .replace(
      /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
      (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
}

export function toMarkdown(item: Item, media: MediaPaths): string {
  const { post } = item;
  const { properties } = itemMf2(item, media);
  const { name, published, category, 'mp-slug': slug, content, ...others } = properties;
  const body = textOf(content?.[0]);
  // "Nowhere" is a choice too. Without it the account's default targets would apply after an import.
  if (post.syndicateTo?.length === 0) others['mp-syndicate-to'] = [];
  const prefixed = Object.entries(others).map(([property, values]) => [
    `mf-${property}`,
    values.length === 1 && typeof values[0] === 'string' ? values[0] : values,
  ]);
  const withheld = whyWithheld(item);
  const isEscaped = hasShortcodes(body);
  const frontMatter = Object.entries({
    title: name?.[0],
    date: published?.[0],
    tags: category,
    slug: slug?.[0],
    // For Hugo, Jekyll and Eleventy, in that order. The reason tells Pinion that these are not the post's own status.
    ...(withheld && {
      draft: true,
      published: false,
      permalink: false,
      eleventyExcludeFromCollections: true,
      'draft-because': withheld,
    }),
    ...Object.fromEntries(prefixed),
    // Either this or the reason above tells Pinion that the file is its own.
    ...(!withheld && !item.url && { 'mf-url': '' }),
    'post-type': post.siteType?.type ?? (inferType(properties) === post.type ? undefined : post.type),
    'site-type': post.siteType,
    'content-type': post.isHtml && body ? 'text/html' : undefined,
    references: referencesOf(post),
    // Jekyll and Eleventy would run braces as template code.
    ...(/\{[{%#]/.test(body) && { render_with_liquid: false, templateEngineOverride: 'md' }),
    'shortcodes-escaped': isEscaped || undefined,
  }).filter(([, value]) => value !== undefined);
  const text = isEscaped ? escapeShortcodes(body, post.isHtml) : body;
  return `---\n${toYaml(Object.fromEntries(frontMatter))}---\n${text && `\n${text}\n`}`;
}

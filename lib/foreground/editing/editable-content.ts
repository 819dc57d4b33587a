import { htmlToMarkdown } from '@/lib/dom/html-to-markdown';
import { hasFormatting, renderMarkdown } from '@/lib/post/markdown';
import { isRecord, textOf } from '@/lib/post/mf2';
import type { ContentFormat } from '@/lib/post/update-changes';
import type { Loaded } from '@/lib/records/published';
import type { Habits } from '@/lib/servers/server';
import { isSameHtml } from './same-html';

export interface EditableContent {
  content: string;
  isHtml?: boolean;
  contentFormat: ContentFormat;
}

const tidy = (text: string): string => text.replaceAll('\r\n', '\n').trim();

/** The Markdown that Pinion sent, if the site still has what became of it. */
function asKnown(value: unknown, known: Loaded['known']): EditableContent | undefined {
  if (!known?.post.content) return undefined;
  const { content, isHtml } = known.post;
  const html = textOf(isRecord(value) ? value.html : value);
  if (isHtml) return tidy(html) === content ? { content, isHtml, contentFormat: 'rendered' } : undefined;
  const { contentFormat = 'rendered' } = known;
  if (html.includes('<') && isSameHtml(renderMarkdown(content), html)) return { content, contentFormat };
  return contentFormat === 'text' && tidy(textOf(value)) === tidy(content)
    ? { content, contentFormat }
    : undefined;
}

/** Chooses the form to edit content in, and to send it back in: Markdown wherever that loses nothing. Needs a DOM. */
export function editableContent(
  value: unknown,
  known: Loaded['known'],
  usual: ContentFormat,
  { keepsMarkdown }: Habits = {},
): EditableContent {
  // HTML would be converted back with loss.
  if (keepsMarkdown && isRecord(value) && typeof (value.value ?? value.text) === 'string')
    return { content: textOf(value.value ?? value.text), contentFormat: 'text' };
  if (isRecord(value) && typeof value.markdown === 'string')
    return { content: value.markdown, contentFormat: 'both' };
  const own = asKnown(value, known);
  if (own) return own;

  const html = isRecord(value) ? textOf(value.html) : '';
  const text = isRecord(value) ? textOf(value.value ?? value.text) : textOf(value);
  // A string is plain text. If it only looks like Markdown, rendering it would change the post.
  if (!html.trim()) return { content: text, contentFormat: hasFormatting(text) ? 'text' : usual };

  // Beside the HTML, some sites give the Markdown it was made from, and others only its words.
  const couldBeSource = hasFormatting(text) || /^\s*(<p>)?[^<]*(<\/p>)?\s*$/.test(html);
  if (
    couldBeSource &&
    usual === 'text' &&
    isSameHtml(renderMarkdown(text), html, { ignoreTypography: true })
  ) {
    return { content: text, contentFormat: 'text' };
  }
  const markdown = htmlToMarkdown(html);
  return isSameHtml(renderMarkdown(markdown), html)
    ? { content: markdown, contentFormat: 'rendered' }
    : { content: html, isHtml: true, contentFormat: 'rendered' };
}

import { escapeHtml } from '@/lib/post/escape';
import type { Attachment, Post } from '@/lib/post/post';

type Text = Pick<Post, 'content' | 'isHtml'>;

/** The picture's markup. In Markdown the first group is its alt text. */
function pattern(id: string, isHtml?: boolean): RegExp {
  const target = `attachment:${id.replace(/\W/g, '\\$&')}`;
  return isHtml
    ? new RegExp(`<img\\b[^<>]*"${target}"[^<>]*>`, 'g')
    : new RegExp(`!\\[((?:\\\\.|[^\\\\\\[\\]])*)\\]\\(${target}( "[^"]*")?\\)`, 'g');
}

export function inlineMarkup({ id, alt }: Attachment, isHtml?: boolean): string {
  if (isHtml) return `<img src="attachment:${id}" alt="${escapeHtml(alt)}">`;
  return `![${alt.replace(/\s+/g, ' ').replace(/[\\[\]*_`<&~]/g, '\\$&')}](attachment:${id})`;
}

export function isInText({ content }: Text, { id }: Attachment): boolean {
  return content.includes(`attachment:${id}`);
}

/** The alt text that will be sent: for a picture in the text, whatever the text says. */
export function currentAlt(text: Text, attachment: Attachment): string {
  if (text.isHtml || text.content.includes(inlineMarkup(attachment))) return attachment.alt;
  return (
    pattern(attachment.id)
      .exec(text.content)?.[1]
      ?.replace(/\\(\W|_)/g, '$1') ?? attachment.alt
  );
}

/** The content with the picture's alt text brought up to date. */
export function withInlineAlt({ content, isHtml }: Text, attachment: Attachment): string {
  const markup = inlineMarkup(attachment, isHtml);
  if (isHtml) return content.replace(pattern(attachment.id, true), () => markup);
  return content.replace(
    pattern(attachment.id),
    (_all, _alt, title = '') => `${markup.slice(0, -1)}${title})`,
  );
}

/** The content without the picture, and without the blank line that set it apart. */
export function withoutInline({ content, isHtml }: Text, { id }: Attachment): string {
  const markup = pattern(id, isHtml).source;
  return content.replace(new RegExp(`^${markup}\\n\\n|${markup}`, 'gm'), '');
}

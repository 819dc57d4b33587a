import { escapeMarkdown } from '@/lib/post/escape';
import type { Passage } from '@/lib/post/post';
import { textDirective } from './text-fragment';

/** A bare URL becomes a link in which backslashes would show, so one that needs any goes in angle brackets. */
export function escapeText(text: string): string {
  return text
    .split(/(\bhttps?:\/\/[^\s<>]*[^\s<>.,:;!?'")\]])/)
    .map((part, index) =>
      index % 2 === 1 && escapeMarkdown(part) !== part ? `<${part}>` : escapeMarkdown(part),
    )
    .join('');
}

/** A passage of which only the text is known. */
export function plainPassage(text = ''): Passage | undefined {
  if (!text.trim()) return undefined;
  const paragraphs = text.trim().split(/\s*\n\s*\n\s*/);
  const lines = (paragraph: string): string[] => paragraph.split('\n').map((line) => escapeText(line.trim()));
  return {
    markdown: paragraphs.map((paragraph) => lines(paragraph).join('  \n')).join('\n\n'),
    directive: textDirective({ before: '', text, after: '' }),
  };
}

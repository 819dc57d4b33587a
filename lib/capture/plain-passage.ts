import { escapeMarkdown } from '@/lib/post/escape';
import type { Passage } from './reading';
import { textDirective } from './text-fragment';

/** A passage of which only the text is known. */
export function plainPassage(text = ''): Passage | undefined {
  if (!text.trim()) return undefined;
  const paragraphs = text.trim().split(/\s*\n\s*\n\s*/);
  const lines = (paragraph: string): string[] =>
    paragraph.split('\n').map((line) => escapeMarkdown(line.trim()));
  return {
    markdown: paragraphs.map((paragraph) => lines(paragraph).join('  \n')).join('\n\n'),
    directive: textDirective({ before: '', text, after: '' }),
  };
}

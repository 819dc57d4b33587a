import { change, post } from '@/components/composer/state';
import { runCommand } from '@/components/composer/text-field';

export function insertText(text: string): void {
  const isInserted = runCommand((_, from, to) => ({
    from,
    to,
    text,
    start: from + text.length,
    end: from + text.length,
  }));
  if (!isInserted) change({ content: post.value.content + text });
}

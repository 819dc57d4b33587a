import type { Command } from '@/lib/post/text-edit';
import { hasField } from '@/lib/post/types';
import { changeDraft, draft, post } from './state';

export function contentField(): HTMLTextAreaElement | null {
  return document.querySelector('textarea[name=content]');
}

export function focusContent(): void {
  (contentField() ?? document.querySelector<HTMLElement>(post.value.url ? '.send' : '[name=url]'))?.focus();
}

/** Puts the cursor where the draft left it, or on the address if that is still missing. */
export function placeCursor(): void {
  const { type, url, content } = post.value;
  contentField()?.setSelectionRange(...draft.value.cursor);
  if (hasField(type, 'url') && !url && !content) document.querySelector<HTMLElement>('[name=url]')?.focus();
  else focusContent();
}

/** Saves the text and the cursor, if either moved. */
export function recordContent(field: HTMLTextAreaElement): void {
  const { value: content, selectionStart: start, selectionEnd: end } = field;
  const { cursor } = draft.value;
  // A textarea turns CRLF into LF, which is no change by the user.
  const isSameText = content === post.value.content || content === post.value.content.replace(/\r\n?/g, '\n');
  if (isSameText && start === cursor[0] && end === cursor[1]) return;
  changeDraft({ post: isSameText ? post.value : { ...post.value, content }, cursor: [start, end] });
}

/** `execCommand` is deprecated, yet the only way to change a textarea that keeps the browser's undo. */
function replaceSelection(text: string): boolean {
  // Chromium inserts text a line at a time, which for a few pages takes seconds.
  return !import.meta.env.FIREFOX && text.split('\n').length > 10
    ? document.execCommand('insertHTML', false, text.replaceAll('&', '&amp;').replaceAll('<', '&lt;'))
    : document.execCommand(text ? 'insertText' : 'delete', false, text);
}

/** Returns whether the command had anything to do. */
export function runCommand(command: Command): boolean {
  const field = contentField();
  const edit = field && !field.readOnly && command(field.value, field.selectionStart, field.selectionEnd);
  if (!edit) return false;
  field.focus();
  field.setSelectionRange(edit.from, edit.to);
  if ((edit.text || edit.from < edit.to) && !replaceSelection(edit.text)) field.setRangeText(edit.text);
  field.setSelectionRange(edit.start, edit.end);
  recordContent(field);
  return true;
}

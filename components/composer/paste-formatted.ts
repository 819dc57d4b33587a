import { pastedMarkdown } from '@/lib/dom/pasted/to-markdown';
import { isLiteralAt, placeMarkdown } from '@/lib/post/pasting';
import type { Edit } from '@/lib/post/text-edit';
import { contentField, runCommand } from './text-field';

/** A paste, with the field as it was just before. */
export interface Paste {
  html: string;
  plain: string;
  text: string;
  from: number;
  to: number;
}

function editFor({ html, plain, text, from, to }: Paste): Edit | undefined {
  // Some browsers copy an address as a link with the page's title.
  if (/^https?:\/\/\S+$/.test(plain.trim()) || isLiteralAt(text, from)) return undefined;
  const markdown = pastedMarkdown(html);
  if (!markdown) return undefined;
  const [lead, trail] = markdown.includes('\n') ? [] : [/^ (?=\S)/.exec(plain), /(?<=\S) $/.exec(plain)];
  return placeMarkdown(`${lead?.[0] ?? ''}${markdown}${trail?.[0] ?? ''}`, text, from, to);
}

/** Returns whether it took the paste over from the browser. */
export function pasteNow(paste: Paste): boolean {
  return runCommand(() => editFor(paste));
}

/** How much longer the text became through the pastes that waited before this one. */
let grown = 0;

/** This script was still loading, so the plain text went in. Whatever was typed since stays where it is. */
export function pasteLate(paste: Paste): void {
  const field = contentField();
  const edit = editFor(paste);
  if (!field || field.readOnly || !edit) return;
  const { text, from, to } = paste;
  const plain = paste.plain.replace(/\r\n?/g, '\n');
  const focused = document.activeElement as HTMLElement;
  const isUntouched =
    focused === field &&
    field.selectionStart === from + plain.length &&
    field.value === text.slice(0, from) + plain + text.slice(to);
  // Taking the plain text back first leaves one step to undo, not two.
  if (isUntouched && document.execCommand('undo')) {
    if (field.value === text) return void runCommand(() => edit);
    document.execCommand('redo');
  }
  runCommand((now, start, end) => {
    const fromEnd = now.length - (text.length - to) - plain.length;
    const at = [from + grown, from, fromEnd].find((place) => place >= 0 && now.startsWith(plain, place));
    if (at === undefined) return undefined;
    grown += edit.text.length - plain.length;
    const moved = (place: number): number =>
      place <= at ? place : Math.max(place - plain.length, at) + edit.text.length;
    return { from: at, to: at + plain.length, text: edit.text, start: moved(start), end: moved(end) };
  });
  focused.focus();
}

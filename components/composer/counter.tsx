import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { plural } from '@/lib/strings/t';
import { post } from './state';

/** Counting a long article takes longer than a frame, so that waits for a pause. */
const longText = 3000;

function summary(text: string): string {
  if (!text) return '';
  // Chinese and Japanese have no spaces; each character counts as a word, as word processors do.
  const words =
    text.match(/[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]|[\p{L}\p{N}][^\s\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]*/gu)
      ?.length ?? 0;
  const characters =
    text.length > longText ? Array.from(text).length : [...new Intl.Segmenter().segment(text)].length;
  return `${plural('composer_words', words)} · ${plural('composer_characters', characters)}`;
}

export function Counter(): JSX.Element {
  const { content } = post.value;
  const [text, setText] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setText(summary(content)), content.length > longText ? 500 : 100);
    return () => clearTimeout(timer);
  }, [content]);
  return <span class="muted grow counter">{text}</span>;
}

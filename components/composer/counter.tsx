import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { countCharacters, longText } from '@/lib/post/count-characters';
import { chosenTargets } from '@/lib/records/targets';
import { plural } from '@/lib/strings/t';
import { account, draft, post, siteCapabilities, warn } from './state';

async function summary(text: string, ticked: string[]): Promise<ComponentChildren> {
  const limit = ticked[0] && (await import('./target-limit')).targetLimit(text, ticked);
  // Chinese and Japanese have no spaces; each character counts as a word, as word processors do.
  const count =
    text.match(/[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]|[\p{L}\p{N}][^\s\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]*/gu)
      ?.length ?? 0;
  const words = plural('composer_words', count);
  return limit
    ? [words, ' ', limit]
    : text && `${words} · ${plural('composer_characters', countCharacters(text))}`;
}

export function Counter(): ComponentChildren {
  const { content, syndicateTo } = post.value;
  // An edit is not syndicated again.
  const ticked =
    (content || syndicateTo?.length) && account.value && !draft.value.editing
      ? chosenTargets(post.value, account.value, siteCapabilities.value)
      : [];
  const [shown, setShown] = useState<ComponentChildren>();
  useEffect(() => {
    // Counting a long article takes longer than a frame, so that waits for a pause.
    const timer = setTimeout(
      () => void summary(content, ticked).then(setShown, warn),
      content.length > longText ? 500 : 100,
    );
    return () => clearTimeout(timer);
  }, [content, ticked.join()]);
  return shown;
}

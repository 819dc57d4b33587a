import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { countCharacters, longText, tightestLimit } from '@/lib/foreground/composer/length-limits';
import type { Target } from '@/lib/micropub/capabilities';
import { chosenTargets } from '@/lib/records/targets';
import { plural, t } from '@/lib/strings/t';
import { account, draft, post, siteCapabilities } from './state';

/** An edit is not syndicated again. */
function tickedTargets(): Target[] {
  if (!account.value || draft.value.editing) return [];
  return chosenTargets(post.value, account.value, siteCapabilities.value).map(
    (uid) => siteCapabilities.value.syndicateTo?.find((target) => target.uid === uid) ?? { uid, name: uid },
  );
}

function summary(text: string, targets: Target[]): JSX.Element | undefined {
  // Chinese and Japanese have no spaces; each character counts as a word, as word processors do.
  const count =
    text.match(/[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]|[\p{L}\p{N}][^\s\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]*/gu)
      ?.length ?? 0;
  const words = plural('composer_words', count);
  const network = tightestLimit(text, targets);
  if (!network)
    return text ? <>{`${words} · ${plural('composer_characters', countCharacters(text))}`}</> : undefined;
  const isOver = network.count > network.limit;
  return (
    <>
      {words}{' '}
      <span
        class={isOver ? 'limit over' : 'limit'}
        title={t(isOver ? 'composer_limit_passed' : 'composer_limit_hint', network.name, network.limit)}
      >
        {t('composer_limit', network.count, network.limit, network.name)}
      </span>
    </>
  );
}

export default function Counter(): JSX.Element | undefined {
  const { content } = post.value;
  const targets = tickedTargets();
  const [shown, setShown] = useState<JSX.Element>();
  useEffect(() => {
    // Counting a long article takes longer than a frame, so that waits for a pause.
    const timer = setTimeout(
      () => setShown(summary(content, targets)),
      content.length > longText ? 500 : 100,
    );
    return () => clearTimeout(timer);
  }, [content, JSON.stringify(targets)]);
  return shown;
}

import { useComputed, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { serverType } from '@/lib/foreground/composer/server-type';
import { type PostType, postTypes, typeNames } from '@/lib/post/types';
import { t } from '@/lib/strings/t';
import { change, phase, draft, post, siteCapabilities, warn } from './state';
import { focusContent } from './text-field';
import './type-picker.css';

function choose(type: PostType): void {
  change({ type });
  if (!draft.value.editing)
    import('./capture/fill-from-page').then(({ fillFromPage }) => fillFromPage()).catch(warn);
}

function TypeOption({ type, isChosen }: { type: PostType; isChosen: boolean }): JSX.Element {
  const offered = serverType(type, siteCapabilities.value);
  const ours = t(`type_${type}`);
  // A server's stock name is the type's own, in English, and should not hide the translation.
  const theirs =
    offered?.type === type && ![type, ours.toLowerCase()].includes(offered.name.toLowerCase())
      ? offered.name
      : '';
  const isUnlisted = !offered && !!siteCapabilities.value.postTypes?.length;
  const hint = isUnlisted ? t('composer_type_unlisted') : undefined;
  return (
    <label class={isUnlisted ? 'clip unlisted' : 'clip'} title={hint ?? (theirs || undefined)}>
      <input
        type="radio"
        name="type"
        value={type}
        checked={isChosen}
        aria-label={theirs ? `${theirs} (${ours})` : undefined}
        aria-description={hint}
        onChange={() => choose(type)}
        // Arrow keys click too, with no count; those leave the focus in the group.
        onClick={(event) => event.detail > 0 && setTimeout(focusContent)}
      />
      {theirs || ours}
    </label>
  );
}

export function TypePicker(): JSX.Element {
  const chosen = useComputed(() => post.value.type).value;
  const isOpened = useSignal(false);
  const showsRare = isOpened.value || !!postTypes[chosen].isRare;
  const options = (isRare: boolean): JSX.Element[] =>
    typeNames
      .filter((type) => !!postTypes[type].isRare === isRare)
      .map((type) => <TypeOption type={type} isChosen={type === chosen} />);
  return (
    <div class="types" role="radiogroup" aria-label={t('composer_type')} inert={phase.value === 'sending'}>
      <div>
        {options(false)}
        <button
          type="button"
          class="quiet"
          aria-expanded={showsRare}
          onClick={() => (isOpened.value = !isOpened.value)}
        >
          {t('composer_more_types')}
        </button>
      </div>
      {showsRare && <div class="rare">{options(true)}</div>}
    </div>
  );
}

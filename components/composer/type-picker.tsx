import { useComputed, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { PostType } from '@/lib/post/types';
import { type TypeChoice, typeChoices, typeLabel } from '@/lib/records/type-choices';
import { t } from '@/lib/strings/t';
import { account, change, phase, post, siteCapabilities, warn } from './state';
import { focusContent } from './text-field';
import './type-picker.css';

function choose(type: PostType, isOwn: boolean): void {
  if (!isOwn) change({ type, siteType: undefined });
  import('./change-type').then(({ fitToType }) => fitToType(isOwn ? type : undefined)).catch(warn);
}

function TypeOption({ choice, isChosen }: { choice: TypeChoice; isChosen: boolean }): JSX.Element {
  const { type, own } = choice;
  const { ours, theirs, isUnlisted } = typeLabel(choice, siteCapabilities.value);
  const hint = isUnlisted ? t('composer_type_unlisted') : undefined;
  return (
    <label class={isUnlisted ? 'clip unlisted' : 'clip'} title={hint ?? (theirs || own?.name)}>
      <input
        type="radio"
        name="type"
        value={type}
        checked={isChosen}
        aria-label={theirs ? `${theirs} (${ours})` : undefined}
        aria-description={hint}
        onChange={() => choose(type, !!own)}
        // Arrow keys click too, with no count; those leave the focus in the group.
        onClick={(event) => event.detail > 0 && setTimeout(focusContent)}
      />
      {theirs || ours}
    </label>
  );
}

export function TypePicker(): JSX.Element {
  const siteType = useComputed(() => post.value.siteType).value;
  const chosenType = useComputed(() => post.value.type).value;
  const chosen = siteType?.type ?? chosenType;
  const shown = account.value?.settings.shownTypes;
  const isOpened = useSignal(false);
  const all = typeChoices(siteCapabilities.value, shown, siteType);
  const showsRare = isOpened.value || all.some(({ type, isRare }) => isRare && type === chosen);
  const options = (wantsRare: boolean): JSX.Element[] =>
    all
      .filter(({ isRare }) => isRare === wantsRare)
      .map((choice) => <TypeOption choice={choice} isChosen={choice.type === chosen} />);
  return (
    <div class="types" role="radiogroup" aria-label={t('composer_type')} inert={phase.value === 'sending'}>
      <div class={shown ? 'wraps' : undefined}>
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
      {showsRare && <div class="wraps">{options(true)}</div>}
    </div>
  );
}

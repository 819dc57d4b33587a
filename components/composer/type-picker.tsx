import { useComputed, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { serverType } from '@/lib/foreground/composer/server-type';
import type { ServerPostType } from '@/lib/post/post';
import { type PostType, postTypes, typeNames } from '@/lib/post/types';
import { t } from '@/lib/strings/t';
import { account, change, phase, post, siteCapabilities, warn } from './state';
import { focusContent } from './text-field';
import './type-picker.css';

function choose(type: PostType, isOwn: boolean): void {
  if (!isOwn) change({ type, siteType: undefined });
  import('./change-type').then(({ fitToType }) => fitToType(isOwn ? type : undefined)).catch(warn);
}

/** `own` is set for a type that only the site knows. */
function TypeOption({
  type,
  own,
  isChosen,
}: {
  type: PostType;
  own?: ServerPostType;
  isChosen: boolean;
}): JSX.Element {
  const offered = own ?? serverType(type, siteCapabilities.value);
  const ours = own?.name ?? t(`type_${type}`);
  const theirs =
    offered?.type === type && ![type, ours.toLowerCase()].includes(offered.name.toLowerCase())
      ? offered.name
      : '';
  const isUnlisted = !offered && !!siteCapabilities.value.postTypes?.length;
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
  // A draft's own type stays on offer when the site has stopped listing it.
  const all = new Map<string, ServerPostType | undefined>();
  for (const name of typeNames) all.set(name, undefined);
  for (const entry of [...(siteCapabilities.value.postTypes ?? []), siteType])
    if (entry && !all.has(entry.type)) all.set(entry.type, entry);
  const isRare = (name: string): boolean =>
    shown ? !shown.includes(name) : !!(all.get(name) ?? postTypes[name as PostType].isRare);
  const showsRare = isOpened.value || isRare(chosen);
  const options = (wantsRare: boolean): JSX.Element[] =>
    [...all]
      .filter(([name]) => isRare(name) === wantsRare)
      .map(([name, own]) => <TypeOption type={name as PostType} own={own} isChosen={name === chosen} />);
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

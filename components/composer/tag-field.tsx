import { useComputed, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { lazy } from '@/components/ui/lazy';
import { addTags, splitTags } from '@/lib/post/tags';
import { t } from '@/lib/strings/t';
import { Fault, faultProps } from './fault';
import { change, changeDraft, phase, draft, post, warn } from './state';
import type { Suggest } from './tag-suggestions';

const Suggestions = lazy(() => import('./tag-suggestions'));

const separator = /[,，、،;\n]/;

function confirm(added: string[], pendingTag = ''): void {
  changeDraft({ post: { ...post.value, tags: addTags(post.value.tags, added) }, pendingTag });
}

function onInput(event: Event): void {
  const input = event.currentTarget as HTMLInputElement;
  // An input method's text is not final until it says so.
  if ((event as InputEvent).isComposing || !separator.test(input.value))
    return changeDraft({ pendingTag: input.value });
  const parts = input.value.split(separator);
  input.value = parts.pop()!.trimStart();
  confirm(splitTags(parts.join()), input.value);
}

/** A one-line field would join pasted lines into one tag. */
function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!separator.test(text) && !/\s#|\t/.test(text)) return;
  event.preventDefault();
  const { value, selectionStart, selectionEnd } = event.currentTarget as HTMLInputElement;
  confirm(splitTags(value.slice(0, selectionStart!) + text + value.slice(selectionEnd!)));
}

export function TagField(): JSX.Element {
  const tags = useComputed(() => post.value.tags).value;
  const pending = useComputed(() => draft.value.pendingTag).value;
  const suggest = useSignal<Suggest | undefined>(undefined);
  const isOpen = useSignal(false);
  const active = useSignal(-1);
  const suggestions = (isOpen.value && suggest.value?.(pending, tags)) || [];

  const highlighted = suggestions[active.value];

  /** A suggestion is one tag, whatever is in it. */
  const pick = (tag: string): void => {
    confirm([tag]);
    active.value = -1;
  };
  const close = (): void => {
    isOpen.value = false;
    active.value = -1;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    // With Ctrl, Enter goes on to post.
    const isPicking = highlighted && (event.key === 'Enter' || separator.test(event.key));
    if (isPicking) pick(highlighted);
    if (event.ctrlKey || event.metaKey) return;
    if (isPicking) return event.preventDefault();
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      isOpen.value = true;
      active.value =
        suggestions.length > 0
          ? (Math.max(active.value, step < 0 ? 0 : -1) + step + suggestions.length) % suggestions.length
          : -1;
    } else if (event.key === 'Enter') confirm(splitTags(pending));
    else if (event.key === 'Escape' && suggestions.length > 0) close();
    else if (event.key === 'Backspace' && !pending && tags.length > 0) change({ tags: tags.slice(0, -1) });
    else return;
    event.preventDefault();
  };
  const load = async (): Promise<void> => {
    isOpen.value = true;
    suggest.value = await (await import('./tag-suggestions')).loadSuggestions();
  };

  return (
    <div>
      <div class="tags line">
        {tags.map((tag) => (
          <button
            type="button"
            class="chip"
            aria-label={t('composer_remove_tag', tag)}
            onClick={(event) => {
              event.currentTarget.parentElement!.querySelector('input')!.focus();
              change({ tags: tags.filter((each) => each !== tag) });
            }}
          >
            <bdi class="clip">{tag}</bdi>×
          </button>
        ))}
        <input
          role="combobox"
          dir="auto"
          autocomplete="off"
          aria-label={t('composer_tags')}
          placeholder={t('composer_tags')}
          aria-autocomplete="list"
          aria-expanded={suggestions.length > 0}
          aria-controls="suggestions"
          aria-activedescendant={highlighted && `suggestion-${active.value}`}
          value={pending}
          readOnly={phase.value === 'sending'}
          {...faultProps('tags')}
          onFocus={() => void load().catch(warn)}
          onBlur={() => {
            if (highlighted) pick(highlighted);
            close();
          }}
          onKeyDown={onKeyDown}
          onPaste={onPaste}
          onCompositionEnd={onInput}
          onInput={(event) => {
            isOpen.value = true;
            active.value = -1;
            onInput(event);
          }}
        />
        {suggestions.length > 0 && <Suggestions tags={suggestions} active={active.value} onPick={pick} />}
      </div>
      <Fault of="tags" />
    </div>
  );
}

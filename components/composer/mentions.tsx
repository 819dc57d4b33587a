import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { matchPeople, mentionAt, mentionText, type Person, personKey } from '@/lib/post/mentions';
import { isLiteralAt } from '@/lib/post/pasting';
import { shortUrl } from '@/lib/post/url';
import { t } from '@/lib/strings/t';
import { textTops } from './measure-text';
import './mentions.css';
import { draft, post } from './state';
import { contentField, runCommand } from './text-field';
import { usePeople } from './use-people';

type Typing = NonNullable<ReturnType<typeof mentionAt>>;

function typingIn(field: HTMLTextAreaElement): Typing | undefined {
  const { value, selectionStart, selectionEnd } = field;
  const typing = selectionStart === selectionEnd ? mentionAt(value, selectionEnd) : undefined;
  const isWanted = typing && document.activeElement === field;
  return isWanted && (post.value.isHtml || !isLiteralAt(value, typing.from)) ? typing : undefined;
}

/** Under the line that is being typed, or over it where the window ends. */
function placeList(list: HTMLElement, field: HTMLTextAreaElement, offset: number): void {
  const box = field.getBoundingClientRect();
  const line = box.top + textTops(field, [offset])[0]! - field.scrollTop;
  const below = line + parseFloat(getComputedStyle(field).lineHeight);
  const top = below + list.offsetHeight > innerHeight ? Math.max(line - list.offsetHeight - 4, 0) : below;
  list.style.cssText = `top:${top}px;left:${box.left}px;width:${box.width}px`;
}

/** Suggests people while a name is typed after `@`. Moving the cursor through the text opens nothing. */
export default function Mentions(): JSX.Element | null {
  const list = useRef<HTMLDivElement>(null);
  const declinedAt = useRef(-1);
  const [typing, setTyping] = useState<Typing>();
  const [chosen, setChosen] = useState<string>();
  const people = usePeople(typing?.typed);
  const isCurrent = !!typing && draft.value.cursor[1] === typing.from + 1 + typing.typed.length;
  const shown = isCurrent ? matchPeople(people, typing.typed) : [];
  // After a bare "@", Enter is still a new line.
  const active = Math.max(shown.map(personKey).indexOf(chosen ?? ''), typing?.typed ? 0 : -1);

  const pick = (person: Person): void => {
    runCommand((text, _, to) => {
      const from = mentionAt(text, to)?.from ?? to;
      const mention =
        mentionText(person, post.value.isHtml) + (/^[ ,.:;!?)]/.test(text.slice(to)) ? '' : ' ');
      const end = from + mention.length + Number(text[to] === ' ');
      return { from, to, text: mention, start: end, end };
    });
    setTyping(undefined);
  };
  const onInput = (): void => {
    const now = typingIn(contentField()!);
    if (now?.from !== declinedAt.current) declinedAt.current = -1;
    setTyping(declinedAt.current < 0 ? now : undefined);
    setChosen(undefined);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, isComposing, ctrlKey, metaKey, shiftKey, altKey } = event;
    const field = contentField()!;
    const isOpen = shown.length > 0 && mentionAt(field.value, field.selectionEnd)?.from === typing?.from;
    if (!isOpen || isComposing || ctrlKey || metaKey || shiftKey || altKey) return;
    const step = { ArrowDown: active + 1, ArrowUp: Math.max(active, 0) - 1 }[key];
    if (step !== undefined) setChosen(personKey(shown.at(step % shown.length)!));
    else if ((key === 'Enter' || key === 'Tab') && active >= 0) pick(shown[active]!);
    else if (key === 'Escape') {
      declinedAt.current = typing!.from;
      setTyping(undefined);
    } else return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };

  // More may have been typed while this script loaded.
  useLayoutEffect(onInput, []);
  useLayoutEffect(() => {
    const field = contentField()!;
    const listening = new AbortController();
    const { signal } = listening;
    const place = (): void => {
      if (list.current) placeList(list.current, field, typing!.from);
    };
    // Both are ahead of the editor, whose Enter continues a list and whose input redraws this.
    field.addEventListener('input', onInput, { signal, capture: true });
    field.addEventListener('keydown', onKeyDown, { signal, capture: true });
    field.addEventListener('blur', () => setTyping(undefined), { signal });
    addEventListener('scroll', place, { signal, capture: true });
    place();
    const isOpen = shown.length > 0;
    const states = {
      'aria-autocomplete': isOpen && 'list',
      'aria-controls': isOpen && 'mentions',
      'aria-activedescendant': shown[active] && `mention-${active}`,
    };
    for (const [name, value] of Object.entries(states))
      if (value) field.setAttribute(name, value);
      else field.removeAttribute(name);
    return () => listening.abort();
  });

  if (shown.length === 0) return null;
  return (
    <div ref={list} class="mentions">
      <ul id="mentions" role="listbox" aria-label={t('composer_mentions')}>
        {shown.map((person, index) => (
          <li
            id={`mention-${index}`}
            class="clip"
            role="option"
            aria-selected={index === active}
            onMouseDown={(event) => {
              event.preventDefault();
              pick(person);
            }}
          >
            <bdi>{person.name}</bdi>{' '}
            <bdi class="muted">{person.nickname ? `@${person.nickname}` : shortUrl(person.url!)}</bdi>
          </li>
        ))}
      </ul>
    </div>
  );
}

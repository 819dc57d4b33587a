import { signal } from '@preact/signals';
import {
  Bold,
  Code,
  Eye,
  Heading,
  type IconNode,
  Italic,
  Link,
  List,
  ListOrdered,
  Paperclip,
  TextQuote,
} from 'lucide';
import type { JSX } from 'preact';
import { IconButton } from '@/components/ui/icon';
import { lazy } from '@/components/ui/lazy';
import type * as Formatting from '@/lib/post/formatting';
import { continueList } from '@/lib/post/text-edit';
import { hasField, type TextType } from '@/lib/post/types';
import { t } from '@/lib/strings/t';
import { Fault, faultProps } from './fault';
import type * as Pasting from './paste-formatted';
import { phase, draft, post, warn } from './state';
import { recordContent, runCommand } from './text-field';
import './editor.css';

type Format = keyof typeof Formatting.formats;

const Mentions = lazy(() => import('./mentions'));

const wantsMentions = signal(false);
export const showsPreview = signal(false);
export const wantsAttachments = signal(new URLSearchParams(location.search).has('attach'));

/** Each key goes with Ctrl, or Cmd on a Mac. */
const tools: [format: Format, icon: IconNode, key: string][] = [
  ['bold', Bold, 'B'],
  ['italic', Italic, 'I'],
  ['link', Link, 'K'],
  ['heading', Heading, 'Shift+2'],
  ['quote', TextQuote, 'Shift+9'],
  ['code', Code, 'E'],
  ['bullets', List, 'Shift+8'],
  ['numbers', ListOrdered, 'Shift+7'],
];

const modifier = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl+';

/** A shortcut as the user's keyboard labels it. */
export function shortcutName(keys: string): string {
  return (modifier + keys).replace(/\w{4,}/g, (name) => t(`key_${name.toLowerCase() as 'ctrl'}`));
}

let formatting: typeof Formatting | undefined;

/** Begun at the first key, which for a shortcut is its Ctrl, so that the letters after it find the marks in place. */
export async function loadFormats(): Promise<typeof Formatting> {
  return (formatting = await import('@/lib/post/formatting'));
}

function applyFormat(format: Format): void {
  if (formatting) runCommand(formatting.formats[format]);
  else loadFormats().then(({ formats }) => runCommand(formats[format]), warn);
}

/** Firefox offers the HTML at Ctrl+Shift+V too. */
let isPlainPaste = false;

function onKeyDown(event: KeyboardEvent): void {
  // On a Mac, Ctrl+B, Ctrl+E and Ctrl+K move the cursor.
  const isCommand = modifier === '⌘' ? event.metaKey : event.ctrlKey;
  // Digits, and letters of non-Latin layouts, go by the key's place.
  const key = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.slice(-1);
  isPlainPaste = isCommand && event.shiftKey && key === 'V';
  if (event.isComposing || event.altKey || post.value.isHtml) return;
  const tool =
    isCommand &&
    /^(Key|Digit)/.test(event.code) &&
    tools.find(([, , wanted]) => wanted === (event.shiftKey ? `Shift+${key}` : key));
  const isEnter = event.key === 'Enter' && !event.ctrlKey && !event.metaKey && !event.shiftKey;
  if (tool) applyFormat(tool[0]);
  if (tool || (isEnter && runCommand(continueList))) event.preventDefault();
}

let pasting: typeof Pasting | undefined;
/** Settles when what was pasted has its formatting. */
export let pasted: Promise<void> | undefined;

function onPaste(event: ClipboardEvent): void {
  const [plain = '', html] = ['plain', 'html'].map((type) => event.clipboardData?.getData(`text/${type}`));
  const wantsPlain = isPlainPaste;
  isPlainPaste = false;
  if (wantsPlain || post.value.isHtml || !plain) return;
  if (formatting && runCommand(formatting.pasteLink(plain.trim()))) return event.preventDefault();
  if (!html) return;
  const { value: text, selectionStart: from, selectionEnd: to } = event.target as HTMLTextAreaElement;
  const paste = { html, plain, text, from, to };
  if (pasting?.pasteNow(paste)) event.preventDefault();
  // Two imports of one script can settle in either order.
  if (!pasting)
    pasted = Promise.all([import('./paste-formatted'), pasted])
      .then(([module]) => (pasting = module).pasteLate(paste))
      .catch(warn);
}

/** One tab stop; the arrow keys move along it. */
function onToolbarKey(event: KeyboardEvent): void {
  const buttons = [...(event.currentTarget as Element).querySelectorAll('button')];
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (step) buttons.at((buttons.indexOf(event.target as HTMLButtonElement) + step) % buttons.length)?.focus();
}

function TextArea(): JSX.Element {
  const { type, content } = post.value;
  const record = (event: Event): void => recordContent(event.currentTarget as HTMLTextAreaElement);
  const recordCursor = phase.value === 'writing' && content ? record : undefined;
  return (
    <textarea
      name="content"
      dir="auto"
      aria-label={t('composer_content')}
      placeholder={hasField(type, 'content') ? t(`placeholder_${type as TextType}`) : undefined}
      value={content}
      readOnly={phase.value === 'sending'}
      disabled={draft.value.editing?.isContentWithheld}
      {...faultProps('content')}
      onInput={(event) => {
        record(event);
        wantsMentions.value ||= /[@＠]/.test(event.currentTarget.value);
      }}
      onKeyUp={recordCursor}
      onPointerUp={recordCursor}
      onKeyDown={onKeyDown}
      onContextMenu={() => void loadFormats().catch(() => {})}
      onPaste={onPaste}
    />
  );
}

export function Editor({ takesFiles, isHtml }: { takesFiles: boolean; isHtml?: boolean }): JSX.Element {
  return (
    <div class="editor">
      <TextArea />
      {wantsMentions.value && <Mentions />}
      <Fault of="content" />
      <div class="toolbar" role="toolbar" aria-label={t('composer_formatting')} onKeyDown={onToolbarKey}>
        {isHtml ? (
          <span class="tag">HTML</span>
        ) : (
          tools.map(([format, icon, key], index) => (
            <IconButton
              icon={icon}
              label={t(`format_${format}`)}
              shortcut={shortcutName(key)}
              tabIndex={index === 0 ? 0 : -1}
              onClick={() => applyFormat(format)}
            />
          ))
        )}
        <span class="grow" />
        {takesFiles && (
          <IconButton
            icon={Paperclip}
            label={t('composer_attach')}
            pressed={wantsAttachments.value}
            onClick={() => (wantsAttachments.value = !wantsAttachments.value)}
          />
        )}
        <IconButton
          icon={Eye}
          label={t('composer_preview')}
          pressed={showsPreview.value}
          onClick={() => (showsPreview.value = !showsPreview.value)}
        />
      </div>
    </div>
  );
}

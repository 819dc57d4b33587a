// The only script that runs before the first paint. It puts the hint in the frame, and notes what the user does.
import { browser } from 'wxt/browser';
import type { Hint, HintItem } from '@/lib/extension/first-frame';
import { pageKey } from '@/lib/post/page-key';
import { textFields } from './early';

const find = (selector: string): HTMLElement => document.querySelector(selector)!;

/** Puts a copy of the frame's sample in its place for each item. */
function repeat(selector: string, items: HintItem[]): void {
  const samples = document.querySelectorAll(selector);
  for (const { name, isChosen, isUnlisted } of items) {
    const copy = samples[0]!.cloneNode(true) as HTMLElement;
    (copy.querySelector('bdi') ?? copy).lastChild!.nodeValue = name;
    Object.assign(copy.querySelector('input') ?? copy, { checked: isChosen, selected: isChosen });
    if (isUnlisted) copy.classList.add('unlisted');
    samples[0]!.before(copy);
  }
  samples.forEach((sample) => sample.remove());
}

/** The composer's script waits in a template, where it does not hold up the paint. */
function startComposer(): void {
  document.head.append(composerScript.content);
}

function hold(event: Event): void {
  const { clipboardData: data, ctrlKey, metaKey, key } = event as ClipboardEvent & KeyboardEvent;
  window.early?.held.push([event, data ? { types: data.types, files: [...data.files] } : undefined]);
  // The browser has uses of its own for the formatting keys.
  if (window.early && (ctrlKey || metaKey) && /^[bike]$/.test(key)) event.preventDefault();
}

function show(): void {
  find('main').style.opacity = '';
}

const composerScript = find('template') as HTMLTemplateElement;
requestAnimationFrame(() => setTimeout(startComposer, 30));
// A page that is not on show gets no frame.
setTimeout(startComposer, 200);

const hint = JSON.parse(decodeURIComponent(location.hash.slice(1))) as Hint;
history.replaceState(null, '', '/popup.html');
window.early = { hint, held: [] };
for (const type of ['keydown', 'input', 'click', 'paste']) addEventListener(type, hold);

if (hint.sites[1]) repeat('option', hint.sites);
else Object.assign(find('h1'), { className: 'clip', textContent: hint.sites[0]!.name });
repeat('.types label', hint.types);
if (hint.wrapsTypes) find('.types div').className = 'wraps';
repeat('.tags .chip', hint.tags);
repeat('.targets .chip', hint.targets);
if (!hint.targets[0]) find('.targets').remove();
const fields = textFields();
[hint.title, hint.content, hint.pendingTag].forEach((text, index) => (fields[index]!.value = text));
fields[1]!.setSelectionRange(...hint.cursor);
fields[1]!.focus();
// Firefox forgets the focus when it moves a popup into view.
if (import.meta.env.FIREFOX)
  addEventListener('focus', () => document.activeElement === document.body && fields[1]!.focus());

// Firefox keeps a private window from the drafts. Unseen, the frame still takes keys for the draft that does open.
if (!(import.meta.env.FIREFOX && browser.extension.inIncognitoContext)) {
  if (!hint.otherPages[0]) show();
  else
    void browser.tabs
      .query({ active: true, currentWindow: true })
      .then(([tab]) => hint.otherPages.includes(pageKey(tab?.url ?? '')) || show());
}

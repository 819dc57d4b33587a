import type { Reading } from '@/lib/records/reading';
import { excerpt } from '@/lib/post/text';
import { t } from '@/lib/strings/t';
import { entryAround, findEntries, type Found } from '@/lib/dom/find-entries';
import { addBar, addOutline, createOverlay } from './overlay';
import { aboutPage } from '@/lib/dom/about/about';
import { describeEntry, describePage } from '@/lib/dom/describe';
import { ownEntry } from '@/lib/dom/own-entry';
import { likelyEntry } from '@/lib/dom/read-page';
import type { Page } from '@/lib/dom/source';

const steps: Record<string, number> = { ArrowDown: 1, j: 1, ArrowUp: -1, k: -1 };
const patienceMs = 120_000;

let cancelOpenPicker: (() => void) | undefined;

/** Lets the user choose an entry by pointer or keys. Resolves to null when they cancel. */
export function pickEntry(page: Page): Promise<Reading | null> {
  cancelOpenPicker?.();
  const { promise, resolve } = Promise.withResolvers<Reading | null>();
  const cancel = (cancelOpenPicker = () => resolve(null));
  // Timelines add and drop entries while they scroll, so no list is kept.
  const choices = (): Found[] => findEntries(page).filter(({ url }) => url);
  const likely = likelyEntry(page);
  const isInView = ({ element }: Found, headerHeight = 0): boolean => {
    const { top, bottom } = element.getBoundingClientRect();
    return bottom > headerHeight && top < innerHeight;
  };
  let current =
    likely?.url && isInView(likely)
      ? likely
      : (choices().find((entry) => isInView(entry, 80)) ?? choices()[0]);

  const overlay = createOverlay();
  const outline = addOutline(overlay);
  const status = addBar(overlay, t('capture_pick_hint'), [
    [t('capture_pick_page'), () => choose()],
    [t('cancel'), cancel],
  ]);
  // Screen readers cannot see the outline.
  const spoken = status.appendChild(document.createElement('span'));
  spoken.style.cssText = 'position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)';
  const focusedBefore = document.activeElement as HTMLElement | null;
  status.tabIndex = -1;
  status.style.outline = 'none';
  status.focus({ preventScroll: true });

  const draw = (): void => {
    if (!current) return;
    const { left, top, width, height } = current.element.getBoundingClientRect();
    Object.assign(outline.style, {
      left: `${left - 4}px`,
      top: `${top - 4}px`,
      width: `${width + 8}px`,
      height: `${height + 8}px`,
    });
  };
  const point = (entry: Found | undefined): void => {
    if (!entry?.url) return;
    current = entry;
    spoken.textContent = excerpt(entry.element.textContent, 120);
    draw();
  };
  const choose = (entry?: Found): void => {
    const about = aboutPage(page);
    const own = ownEntry(findEntries(page), page, about);
    resolve(
      entry && entry.element !== own?.element ? describeEntry(page, entry) : describePage(page, about, own),
    );
  };

  const listening = new AbortController();
  const on = <K extends keyof WindowEventMap>(type: K, listener: (event: WindowEventMap[K]) => void): void =>
    window.addEventListener(type, (event) => event.isTrusted && listener(event), {
      capture: true,
      signal: listening.signal,
    });
  const keepFromPage = (event: Event): void => {
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  on('pointermove', (event) => {
    // Browsers report a move when a menu closes or the page scrolls under a resting pointer.
    if (event.movementX || event.movementY) point(entryAround(event.target as Node, page));
  });
  for (const type of ['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'click'] as const) {
    on(type, (event) => {
      if (event.target === overlay.host) return;
      keepFromPage(event);
      const entry = type === 'click' ? entryAround(event.target as Node, page) : undefined;
      if (entry?.url) choose(entry);
    });
  }
  on('keydown', (event) => {
    const step = steps[event.key];
    if (step) {
      const all = choices();
      point(all[all.findIndex(({ element }) => element === current?.element) + step]);
      current?.element.scrollIntoView({ block: 'nearest' });
    } else if (event.key === 'Escape') cancel();
    else if (event.key === 'Enter' && current && !overlay.root.activeElement?.matches('button'))
      choose(current);
    else return;
    keepFromPage(event);
  });
  on('scroll', draw);
  on('resize', draw);
  on('pagehide', cancel);
  point(current);
  const timer = setTimeout(cancel, patienceMs);

  return promise.finally(() => {
    clearTimeout(timer);
    listening.abort();
    overlay.host.remove();
    focusedBefore?.focus({ preventScroll: true });
  });
}

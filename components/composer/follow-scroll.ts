import { blockStarts } from '@/lib/post/block-starts';
import { textTops } from './measure-text';
import { contentField } from './text-field';

/** A block of the preview, and how far down the text it is written. */
interface Anchor {
  block: Element;
  top: number;
}

function findAnchors(field: HTMLTextAreaElement, prose: Element): Anchor[] {
  const blocks = [...prose.children];
  const starts = blockStarts(
    field.value,
    blocks.map(({ textContent }) => textContent),
  );
  const tops = textTops(
    field,
    starts.filter((start) => start !== undefined),
  );
  return blocks
    .filter((_, index) => starts[index] !== undefined)
    .map((block, index) => ({ block, top: tops[index]! }));
}

/** Keeps the preview at the part of the text that is in view. Returns the way to stop. */
export function followScroll(prose: Element): (() => void) | undefined {
  const field = contentField();
  const preview = prose.parentElement!;
  if (!field) return undefined;
  let anchors: Anchor[] | undefined;

  const follow = (): void => {
    const room = field.scrollHeight - field.clientHeight;
    if (room <= 0) return;
    // The two are matched along a line that moves from top to bottom, so that they begin and end together.
    const progress = field.scrollTop / room;
    if (field.scrollTop < 1 || room - field.scrollTop < 1)
      return preview.scrollTo(0, progress * preview.scrollHeight);
    const line = field.scrollTop + progress * field.clientHeight;
    anchors ??= findAnchors(field, prose);
    const index = anchors.findLastIndex(({ top }) => top <= line);
    const origin = preview.getBoundingClientRect().top - preview.scrollTop;
    const pair = (anchor?: Anchor): [number, number] | undefined =>
      anchor && [anchor.top, anchor.block.getBoundingClientRect().top - origin];
    const [textFrom, shownFrom] = pair(anchors[index]) ?? [0, 0];
    const [textTo, shownTo] = pair(anchors[index + 1]) ?? [field.scrollHeight, preview.scrollHeight];
    const shown = shownFrom + ((line - textFrom) / (textTo - textFrom)) * (shownTo - shownFrom);
    preview.scrollTo(0, shown - progress * preview.clientHeight);
  };
  const refit = (): void => {
    anchors = undefined;
    follow();
  };

  const redrawn = new MutationObserver(refit);
  const resized = new ResizeObserver(refit);
  redrawn.observe(prose, { childList: true });
  resized.observe(field);
  resized.observe(prose);
  field.addEventListener('scroll', follow);
  return () => {
    redrawn.disconnect();
    resized.disconnect();
    field.removeEventListener('scroll', follow);
  };
}

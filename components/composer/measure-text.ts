// A textarea does not tell where its text is drawn, so a hidden copy is laid out the same way and measured.

const copied = [
  'font',
  'lineHeight',
  'padding',
  'direction',
  'unicodeBidi',
  'letterSpacing',
  'tabSize',
] as const;

let copy: HTMLElement | undefined;

function copyOf(field: HTMLTextAreaElement): HTMLElement {
  if (!copy) {
    const holder = document.body.appendChild(document.createElement('div'));
    holder.style.cssText = 'position:fixed;top:0;left:0;contain:strict;visibility:hidden';
    copy = holder.attachShadow({ mode: 'closed' }).appendChild(document.createElement('div'));
    copy.style.cssText = 'box-sizing:border-box;white-space:pre-wrap;overflow-wrap:break-word';
  }
  const style = getComputedStyle(field);
  for (const property of copied) copy.style[property] = style[property];
  copy.style.width = `${field.clientWidth}px`;
  return copy;
}

/** How far from the top of the text the character at each offset is drawn. The offsets must ascend. */
export function textTops(field: HTMLTextAreaElement, offsets: number[]): number[] {
  const holder = copyOf(field);
  const lines = field.value.split('\n');
  // One element for each line, so that only the lines that changed are laid out again.
  const drawn = [...holder.children];
  const isSame = (at: number): boolean => drawn.at(at)!.textContent === `${lines.at(at)}\n`;
  const shorter = Math.min(drawn.length, lines.length);
  let [head, tail] = [0, 0];
  while (head < shorter && isSame(head)) head++;
  while (head + tail < shorter && isSame(-1 - tail)) tail++;
  for (const stale of drawn.slice(head, drawn.length - tail)) stale.remove();
  for (const line of lines.slice(head, lines.length - tail)) {
    const element = Object.assign(document.createElement('div'), { textContent: `${line}\n` });
    holder.insertBefore(element, drawn[drawn.length - tail] ?? null);
  }

  const range = new Range();
  let [line, start] = [holder.firstChild!, 0];
  return offsets.map((offset) => {
    for (; line.nextSibling && offset >= start + line.textContent!.length; line = line.nextSibling)
      start += line.textContent!.length;
    range.setStart(line.firstChild!, offset - start);
    range.setEnd(line.firstChild!, offset - start + 1);
    return range.getBoundingClientRect().top - holder.getBoundingClientRect().top;
  });
}

/** Replace `from`–`to` with `text`, then select `start`–`end`. */
export interface Edit {
  from: number;
  to: number;
  text: string;
  start: number;
  end: number;
}

export type Command = (text: string, start: number, end: number) => Edit | undefined;

export const lineStart = (text: string, at: number): number =>
  at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1;
export const lineEnd = (text: string, at: number): number =>
  text.includes('\n', at) ? text.indexOf('\n', at) : text.length;

export function replace(from: number, to: number, before: string, selected = '', after = ''): Edit {
  const start = from + before.length;
  return { from, to, text: before + selected + after, start, end: start + selected.length };
}

/** Enter in a list starts the next item; on an empty item it ends the list. */
export const continueList: Command = (text, start, end) => {
  const from = lineStart(text, start);
  const item = /^(\s*)(?:([-*+])|(\d+)([.)])) (\[[ x]\] )?/.exec(text.slice(from, start));
  if (!item || start !== end) return undefined;
  const [marker, indent, bullet, number, dot, box] = item;
  if (from + marker.length === lineEnd(text, start)) return replace(from, start, '\n');
  return replace(start, end, `\n${indent}${bullet ?? `${Number(number) + 1}${dot}`} ${box ? '[ ] ' : ''}`);
};

/** Pasting an address over words makes them a link to it. */
export function pasteLink(pasted: string): Command {
  return (text, start, end) => {
    const selected = text.slice(start, end);
    const isWords = /\S/.test(selected) && !/\n|https?:\/\//.test(selected) && !text.endsWith('](', start);
    if (!isWords || !/^https?:\/\/\S+$/.test(pasted)) return undefined;
    return replace(start, end, `[${selected}](${pasted.replaceAll('(', '%28').replaceAll(')', '%29')})`);
  };
}

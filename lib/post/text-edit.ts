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

function replace(from: number, to: number, text: string): Edit {
  return { from, to, text, start: from + text.length, end: from + text.length };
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

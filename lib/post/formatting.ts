import { type Command, type Edit, lineEnd, lineStart, replace } from './text-edit';

const anyPrefix = /^(?:[-*+]|\d+[.)]|#{1,6}) /;

function inline(open: string, close = open): Command {
  return (text, start, end) => {
    // Emphasis cannot begin or end with a space, and a double click often selects one.
    while (start < end && /\s/.test(text[start]!)) start++;
    while (end > start && /\s/.test(text[end - 1]!)) end--;
    const selected = text.slice(start, end);
    // One star of a pair belongs to bold, not to italic.
    const isMarked = (left: string, right: string): boolean =>
      left.endsWith(open) &&
      right.startsWith(close) &&
      (open !== '*' || /\**$/.exec(left.slice(-3))![0].length % 2 === 1);
    if (isMarked(text.slice(Math.max(0, start - 4), start), text.slice(end, end + 4))) {
      return replace(start - open.length, end + close.length, '', selected);
    }
    const lead = open === '*' ? /^\**/.exec(selected)![0] : selected.slice(0, open.length);
    if (selected.length > 2 * open.length && isMarked(lead, selected.slice(-close.length))) {
      const inner = selected.slice(open.length, -close.length);
      // Two marked spans with plain words between them become one.
      const joined = inner.replaceAll(open === '*' ? /(?<!\*)\*(?!\*)/g : open, '');
      return joined === inner ? replace(start, end, '', inner) : replace(start, end, open, joined, close);
    }
    // Before a closing mark, the key steps over it, so that Ctrl+B, word, Ctrl+B works as in any editor.
    const closesBold = open === '*' && /^\*\*(?!\*)/.test(text.slice(end));
    if (start === end && text.startsWith(close, end) && !closesBold && /\S/.test(text[start - 1] ?? ''))
      return replace(end, end + close.length, close);
    return replace(start, end, open, selected, close);
  };
}

function lines(pattern: RegExp, prefix: (index: number) => string, replaces = anyPrefix): Command {
  return (text, start, end) => {
    const from = lineStart(text, start);
    const to = lineEnd(text, end > start && text[end - 1] === '\n' ? end - 1 : end);
    const all = text.slice(from, to).split('\n');
    const isSpacer = (line: string): boolean => all.length > 1 && !line.trim() && replaces === anyPrefix;
    const isOn = all.every((line) => isSpacer(line) || pattern.test(line));
    let index = 0;
    const changed = all
      .map((line) =>
        isOn
          ? line.replace(pattern, '')
          : isSpacer(line)
            ? line
            : prefix(index++) + line.replace(replaces, ''),
      )
      .join('\n');
    if (start < end) return replace(from, to, '', changed);
    const cursor = Math.max(from, start + changed.length - (to - from));
    return { from, to, text: changed, start: cursor, end: cursor };
  };
}

/** Makes the selection a link, and leaves the cursor where the missing half goes. */
function link(text: string, start: number, end: number): Edit {
  const selected = text.slice(start, end);
  const whole = /^\[(.*)\]\(\S*\)$/.exec(selected);
  const tail = text[start - 1] === '[' && /^\]\((?:[^\s()]|\(\S*?\))*\)/.exec(text.slice(end));
  if (whole) return replace(start, end, '', whole[1]);
  if (tail) return replace(start - 1, end + tail[0].length, '', selected);
  if (!selected || /^https?:\/\/\S+$/.test(selected)) return replace(start, end, '[', '', `](${selected})`);
  return replace(start, end, `[${selected}](`, '', ')');
}

export const formats = {
  bold: inline('**'),
  italic: inline('*'),
  link,
  heading: lines(/^#{1,6} /, () => '## '),
  quote: lines(/^> ?/, () => '> ', /^> ?/),
  code(text, start, end) {
    if (!text.slice(start, end).trim().includes('\n') && !text.slice(0, start).endsWith('```\n'))
      return inline('`')(text, start, end);
    const isOwnLine =
      text.slice(0, start).endsWith('```\n') ||
      text.startsWith('```', start) ||
      start === lineStart(text, start);
    // A fence with words after it closes nothing.
    const runsOn = /^.*\S/.test(text.slice(text.slice(0, end).trimEnd().length));
    return inline(isOwnLine ? '```\n' : '\n```\n', runsOn ? '\n```\n' : '\n```')(text, start, end);
  },
  bullets: lines(/^[-*+] /, () => '- '),
  numbers: lines(/^\d+[.)] /, (index) => `${index + 1}. `),
} satisfies Record<string, Command>;

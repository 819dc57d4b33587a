import { type LineFormat, toggleFence, toggleLines } from './format-lines';
import { linkTo, toggleLink } from './format-links';
import { toggleSpan } from './format-spans';
import { blocksOf, editTo, type Selected } from './format-text';
import type { Command } from './text-edit';

function command(change: (selected: Selected) => Selected | undefined): Command {
  return (text, from, to) => {
    const { from: at, to: end } = blocksOf(text, { from, to });
    const blocks = text.slice(at, end);
    const changed = change({ text: blocks, from: from - at, to: to - at });
    const edit = changed && editTo(blocks, changed);
    return (
      edit && {
        text: edit.text,
        from: at + edit.from,
        to: at + edit.to,
        start: at + edit.start,
        end: at + edit.end,
      }
    );
  };
}

const lines = (format: LineFormat): Command => command((selected) => toggleLines(selected, format));

const list = { within: /^(?: {0,3}> ?)*(?: +(?=(?:[-*+]|\d+[.)]) ))?/, rivals: /^(?:[-*+]|\d+[.)]) / };

export const formats = {
  bold: command((selected) => toggleSpan(selected, 'strong')),
  italic: command((selected) => toggleSpan(selected, 'emphasis')),
  link: command(toggleLink),
  heading: lines({ within: /^(?: {0,3}> ?| *(?:[-*+]|\d+[.)]) )*/, own: /^#{1,6} /, mark: () => '## ' }),
  quote: lines({ within: /^/, own: /^> ?/, mark: () => '> ', isContainer: true }),
  code: command((selected) => toggleFence(selected) ?? toggleSpan(selected, 'codeText')),
  bullets: lines({ ...list, own: /^[-*+] /, mark: () => '- ' }),
  numbers: lines({ ...list, own: /^\d+[.)] /, mark: (index) => `${index + 1}. ` }),
} satisfies Record<string, Command>;

export function pasteLink(pasted: string): Command {
  return command((selected) =>
    selected.from < selected.to && /^https?:\/\/\S+$/.test(pasted) ? linkTo(selected, pasted) : undefined,
  );
}

import { type LineFormat, toggleFence, toggleLines } from './format-lines';
import { linkTo, toggleLink } from './format-links';
import { toggleSpan } from './format-spans';
import { editTo, type Selected } from './format-text';
import type { Command } from './text-edit';

function command(change: (selected: Selected) => Selected | undefined): Command {
  return (text, from, to) => {
    const changed = change({ text, from, to });
    return changed && editTo(text, changed);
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

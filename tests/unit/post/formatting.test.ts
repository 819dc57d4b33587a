import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formats, pasteLink } from '@/lib/post/formatting';
import { type Command, continueList } from '@/lib/post/text-edit';

type Name = keyof typeof formats;

/** In these texts, ‹ and › mark the selection. */
function run(command: Command, marked: string) {
  const text = marked.replace(/[‹›]/g, '');
  const edit = command(text, marked.indexOf('‹'), marked.indexOf('›') - 1);
  if (!edit) return undefined;
  const next = text.slice(0, edit.from) + edit.text + text.slice(edit.to);
  return `${next.slice(0, edit.start)}‹${next.slice(edit.start, edit.end)}›${next.slice(edit.end)}`;
}

test.each<[Name, string, string]>([
  ['bold', 'a ‹b› c', 'a **‹b›** c'],
  ['bold', 'a ‹›', 'a **‹›**'],
  ['bold', '*‹b›*', '***‹b›***'],
  ['italic', '‹b›', '*‹b›*'],
  ['italic', '**‹b›**', '***‹b›***'],
  ['code', '‹b›', '`‹b›`'],
  ['code', '‹a\nb›', '```\n‹a\nb›\n```'],
  ['bold', '‹注意：›明天关门。', '**‹注意：›**明天关门。'],
  ['italic', 'これは‹「大事」›です', 'これは*‹「大事」›*です'],
  ['bold', '‹One\n\n- two\n\n## three›', '**‹One**\n\n- **two**\n\n## **three›**'],
  ['bold', '‹Note:›see', '**‹Note**:›see'],
  ['bold', '‹a *b› c*', '**‹a** ***b›** c*'],
  ['bold', 'a‹,›b', 'a<strong>‹,›</strong>b'],
  ['bold', '**a**‹›', '**a‹›**'],
  ['code', 'a\n\n‹b\n\nc›\n\nd', 'a\n\n```\n‹b\n\nc›\n```\n\nd'],
  ['bold', '**a**‹b›', '**a‹b›**'],
  ['code', '‹a`b›', '``‹a`b›``'],
  ['code', '‹a\n```\nb\n```›', '````\n‹a\n```\nb\n```›\n````'],
  ['link', '‹a›', '[a](‹›)'],
  ['link', 'Hi!‹a]›', 'Hi\\![a\\]](‹›)'],
  ['link', '‹One›\n\ntwo', '[One](‹›)\n\ntwo'],
  ['link', '‹https://a.example›', '[‹›](https://a.example)'],
  ['heading', '> - a‹›', '> - ## a‹›'],
  ['bullets', '## a‹›', '- ## a‹›'],
  ['heading', 'a\nb‹›c', 'a\n## b‹›c'],
  ['heading', '‹›', '## ‹›'],
  ['quote', '‹a\n\n- b›', '‹> a\n> \n> - b›'],
  ['bullets', '‹a\n\nb›', '‹- a\n\n- b›'],
  ['numbers', '‹a\nb›\nc', '‹1. a\n2. b›\nc'],
])('%s toggles between %j and %j', (name, off, on) => {
  expect(run(formats[name], off)).toBe(on);
  expect(run(formats[name], on)).toBe(off);
});

test.each<[Name, string, string]>([
  ['bold', 'a‹ b ›c', 'a **‹b›** c'],
  ['bold', '‹**b**›', '‹b›'],
  ['bold', '**b‹›**', '**b**‹›'],
  ['bold', '‹**a** and **b**›', '**‹a and b›**'],
  ['italic', '‹**b**›', '*‹**b**›*'],
  ['italic', '**b‹›**', '**b*‹›***'],
  ['numbers', '‹- a\n- b›', '‹1. a\n2. b›'],
  ['bullets', '‹a\n›b', '‹- a›\nb'],
  ['bullets', '‹- a\nb›', '‹- a\n- b›'],
  ['code', 'x ‹a\nb› y', '```\n‹x a\nb y›\n```'],
  ['bold', '**word ‹›**', '**word** ‹›'],
  ['bold', '** word‹›**.', ' **word**‹›.'],
  ['bold', '**a‹›b**', 'a‹›b'],
  ['bold', '**a ‹b› c**', '**a** ‹b› **c**'],
  ['bold', 'https://a.example/‹x›', '**‹https://a.example/x›**'],
  ['bold', '```\n‹a›\n```', '```\n‹a›\n```'],
  ['link', '‹ One\n\ntwo ›', ' [One](‹›)\n\ntwo '],
  ['bold', '~~~\na\n\n‹b›\n~~~', '~~~\na\n\n‹b›\n~~~'],
  ['bold', '```\na\n```\n\n‹b›', '```\na\n```\n\n**‹b›**'],
  ['link', '‹›', '[‹›]()'],
  ['link', '[‹a›](https://a.example)', '‹a›'],
  ['link', '[‹a›](https://a.example/A_(b)) c', '‹a› c'],
  ['link', '‹[a](https://a.example)›', '‹a›'],
])('%s turns %j into %j', (name, before, after) => expect(run(formats[name], before)).toBe(after));

test('a URL pasted over a selection links it', () =>
  expect(run(pasteLink('https://a.example'), 'a ‹b› c')).toBe('a [b](https://a.example)‹› c'));

test.each([
  ['- a‹›', '- a\n- ‹›'],
  ['  * a‹›b', '  * a\n  * ‹›b'],
  ['9) a‹›', '9) a\n10) ‹›'],
  ['- [x] a‹›', '- [x] a\n- [ ] ‹›'],
  ['- a\n- ‹›', '- a\n\n‹›'],
  ['‹›- a', undefined],
  ['-a‹›', undefined],
  ['- ‹a›', undefined],
])('Enter turns %j into %j', (before, after) => expect(run(continueList, before)).toBe(after));

test('no command loses a word, or selects outside the text', async () => {
  const texts = fc.string({
    unit: fc.constantFrom('a', 'b', '🪶', ' ', '\n', '*', '**', '`', '- ', '> ', '# '),
  });
  const commands = fc.constantFrom<Command>(...Object.values(formats), continueList);
  const words = (text: string) => text.replace(/<\/?\w+>|[\s*_`>#\d.()[\]\\-]/g, '');
  await fc.assert(
    fc.property(texts, commands, fc.nat(), fc.nat(), (text, command, one, other) => {
      const [start, end] = [one, other].map((n) => n % (text.length + 1)).sort((a, b) => a - b);
      const edit = command(text, start!, end!);
      if (!edit) return;
      const next = text.slice(0, edit.from) + edit.text + text.slice(edit.to);
      expect(words(next)).toBe(words(text));
      expect(0 <= edit.start && edit.start <= edit.end && edit.end <= next.length).toBe(true);
    }),
    { seed: 66, numRuns: 1000 },
  );
});

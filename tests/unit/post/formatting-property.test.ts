import * as fc from 'fast-check';
import { Parser } from 'htmlparser2';
import { expect, test } from 'vitest';
import { formats } from '@/lib/post/formatting';
import { renderMarkdown } from '@/lib/post/markdown';

const tags = {
  bold: 'strong',
  italic: 'em',
  code: 'code',
  link: 'a',
  heading: 'h2',
  quote: 'blockquote',
  bullets: 'ul',
  numbers: 'ol',
};
const names = Object.keys(tags) as (keyof typeof tags)[];

/** Each letter occurs once in a text, so the HTML tells which of them got a format. */
const alphabets = [
  'abcdefgijkmnoqruvxyz',
  '注意明天关门请看详情雨日本語春夏秋冬東京',
  'あいうえおかきくけこさしすせそたちつてと',
];
const isLetter = (character: string) => /\p{L}/u.test(character);

function textsOf(...parts: string[]) {
  const part = fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom('W', 'WW', ' ') },
    { weight: 2, arbitrary: fc.constantFrom(...parts) },
  );
  return fc
    .tuple(fc.array(part, { minLength: 1, maxLength: 10, size: 'max' }), fc.constantFrom(...alphabets))
    .map(([all, alphabet]) => {
      let count = 0;
      // Four spaces would begin a code block.
      return all
        .join('')
        .replace(/W/g, () => alphabet[count++]!)
        .replace(/ {2,}/g, ' ');
    });
}

const punctuation = [...'.,:!?"\'()—%&<：。，「」（）！'.split(''), '🪶', '\n', '\n\n'];
const prose = textsOf(...punctuation);
const markup = textsOf(
  ...punctuation,
  ' **W** ',
  ' *W W* ',
  ' `W` ',
  ' [W W](/) ',
  ' ~~W~~ ',
  '\n\n- W',
  '\n\n> W',
  '\n\n# W',
  ' * ',
  '_',
);

/** The elements around each letter. */
function rendered(markdown: string): Map<string, string[]> {
  const open: string[] = [];
  const found = new Map<string, string[]>();
  new Parser({
    onopentagname: (name) => open.push(name),
    onclosetag: () => open.pop(),
    ontext: (text) =>
      text
        .split('')
        .filter(isLetter)
        .forEach((letter) => found.set(letter, [...open])),
  }).end(renderMarkdown(markdown));
  return found;
}

function apply(
  name: keyof typeof tags,
  [text, start, end]: [string, number, number],
): [string, number, number] {
  const edit = formats[name](text, start, end)!;
  return [text.slice(0, edit.from) + edit.text + text.slice(edit.to), edit.start, edit.end];
}

function selections(texts: fc.Arbitrary<string>) {
  return fc
    .tuple(texts, fc.nat(99), fc.nat(99))
    .map(([text, ...ends]) => {
      const characters = Array.from(text);
      const offsets = ends.map((n) => characters.slice(0, n % (characters.length + 1)).join('').length);
      return [text, Math.min(...offsets), Math.max(...offsets)] as [string, number, number];
    })
    .filter(([text, start, end]) => isLetter(text.slice(start, end)));
}

const numRuns = 100;

test.each(names)('%s on any selection of prose renders as that, and toggles back', async (name) => {
  await fc.assert(
    fc.property(selections(prose), (before) => {
      const [text, start, end] = before;
      const after = apply(name, before);
      const selected = text.slice(start, end).trim();
      const wanted = (name === 'link' ? selected.split(/\n\s*\n/)[0]! : selected).split('').filter(isLetter);
      const letters = rendered(after[0]);
      expect([...letters.keys()]).toEqual([...rendered(text).keys()]);
      for (const letter of wanted) expect(letters.get(letter), after[0]).toContain(tags[name]);
      expect(renderMarkdown(after[0]), 'a mark shows').not.toMatch(/[*_`#[\]]/);
      expect(apply(name, after)[0]).toBe(text);
    }),
    { seed: 15, numRuns },
  );
});

test.each(['bold', 'italic'] as const)(
  '%s beside other markup changes just the selected letters',
  async (name) => {
    await fc.assert(
      fc.property(selections(markup), (before) => {
        const [text, start, end] = before;
        // Code is formatted whole.
        fc.pre([start, end].every((at) => text.slice(0, at).split('`').length % 2 === 1));
        const [after] = apply(name, before);
        const [old, now] = [rendered(text), rendered(after)];
        const selected = text.slice(start, end).split('').filter(isLetter);
        const wasOn = selected.every((letter) => old.get(letter)!.includes(tags[name]));
        for (const [letter, elements] of old) {
          const wanted = new Set(elements);
          if (selected.includes(letter)) wanted[wasOn ? 'delete' : 'add'](tags[name]);
          expect(new Set(now.get(letter)), `${letter} in ${after}`).toEqual(wanted);
        }
        const stars = (markdown: string) => renderMarkdown(markdown).split('*').length;
        expect(stars(after), after).toBeLessThanOrEqual(stars(text));
      }),
      { seed: 15, numRuns },
    );
  },
);

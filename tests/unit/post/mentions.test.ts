import { expect, test } from 'vitest';
import { readContacts } from '@/lib/micropub/contacts';
import { renderMarkdown } from '@/lib/post/markdown';
import { distinctPeople, matchPeople, mentionAt, mentionText } from '@/lib/post/mentions';

test.each([
  ['@', ''],
  ['Hi @pi', 'pi'],
  ['a\n(@Éa', 'Éa'],
  ['**@pi', 'pi'],
  ['ありがとう、＠潮', '潮'],
  ['@harbour ke', 'harbour ke'],
  ['@pilot ', undefined],
  ['@pilot.', undefined],
  ['@pilot.ex', 'pilot.ex'],
  ['mail@', undefined],
  ['josé@pi', undefined],
  ['first_@pi', undefined],
  ['a+b.@pi', undefined],
  ['"a b"@pi', undefined],
  ['@pilot@example', undefined],
  ['https://example.com/@pi', undefined],
])('after %j, the name typed is %j', (text, typed) =>
  expect(mentionAt(text, text.length)?.typed).toBe(typed),
);

test('matches the starts of names first, then later words and sites, whatever the accents', () => {
  const people = [
    { name: 'Old Pilot', url: 'https://a.example/' },
    { name: 'Copilot', url: 'https://b.example/' },
    { name: 'Keeper', url: 'https://www.pilots.example/' },
    { name: 'Pílot Two', url: 'https://c.example/' },
    { name: 'Skipper', nickname: 'pil' },
  ];
  expect(matchPeople(people, 'PIL').map(({ name }) => name)).toEqual([
    'Skipper',
    'Pílot Two',
    'Old Pilot',
    'Keeper',
  ]);
});

test('an author who is a contact is offered once, by nickname', () => {
  const contact = { name: 'Pilot', url: 'http://pilot.example', nickname: 'pilot' };
  const author = { name: 'The Pilot', url: 'https://pilot.example/' };
  expect(distinctPeople([author, contact, author]).map((person) => mentionText(person))).toEqual(['@pilot']);
});

test('reads contacts in either shape, and what a server says stays text', () => {
  const people = readContacts({
    contacts: [
      { type: ['h-card'], properties: { name: ['Pilot'], nickname: ['@pilot'] } },
      { name: '<b>*A*]\n', nickname: '<script>', url: 'https://a.example/(x' },
      { url: 'b.example' },
      { name: 'No address', url: 'javascript:alert(1)' },
      null,
    ],
  })!;
  expect(people.map((person) => renderMarkdown(mentionText(person)))).toEqual([
    '<p>@pilot</p>',
    '<p><a href="https://a.example/%28x">&lt;b&gt;*A*]</a></p>',
    '<p><a href="https://b.example/">b.example</a></p>',
  ]);
  expect(mentionText(people[1]!, true)).toBe('<a href="https://a.example/(x">&#60;b&#62;*A*]</a>');
});

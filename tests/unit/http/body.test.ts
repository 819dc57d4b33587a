import { expect, test } from 'vitest';
import { parseBody } from '@/lib/http/body';
import { htmlToText } from '@/lib/post/html-text';

test.each([
  ['{"a":1}', '', { a: 1 }],
  ['<b>Notice</b>: Undefined index {x} on line 3\n{"a":1}', 'text/html', { a: 1 }],
  ['[]', 'application/json', {}],
  ['to[]=a&to[]=b&me=x+y', 'application/x-www-form-urlencoded', { to: ['a', 'b'], me: 'x y' }],
  ['error=invalid_token', 'text/html', { error: 'invalid_token' }],
  ['Created', 'text/plain', undefined],
  ['null', 'application/json', undefined],
  ['{"a":', 'application/json', undefined],
  ['', '', undefined],
])('%j as %j has the members %j', (text, type, members) => expect(parseBody(text, type)).toEqual(members));

test('a page reads as its visible words', () => {
  const page =
    '<title>T</title><style>p{}</style><h1>No</h1><p>such <b>th</b>ing &amp; <script>x()</script>so';
  expect(htmlToText(page)).toBe('No such thing & so');
});

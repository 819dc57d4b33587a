import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { withTyped } from '@/lib/foreground/composer/typed-early';
import { blankPost } from '@/lib/post/post';
import { newDraft } from '@/lib/records/draft';

const stored = newDraft('', blankPost({ title: 'Tides', content: 'The truth.' }), { cursor: [9, 9] });
const fields = (content: string, at = content.length) => ({
  title: '',
  content,
  pendingTag: '',
  cursor: [at, at] as [number, number],
});

test('fields that began with the draft are taken whole', () => {
  expect(withTyped(stored, true, fields('The truth.'), fields('The'))).toMatchObject({
    post: { content: 'The' },
    cursor: [3, 3],
  });
});

test('untouched fields change nothing, even where they turned CRLF into LF', () => {
  expect(withTyped(stored, true, fields('a\r\nb'), fields('a\nb'))).toBeUndefined();
});

test('deleting from a stale hint deletes nothing', () => {
  expect(withTyped(stored, false, fields('Old words'), fields(''))).toBeUndefined();
});

test('a title and a tag typed over a stale hint are added to the stored ones', () => {
  const after = { ...fields('Old'), title: ' again', pendingTag: 'sea' };
  expect(withTyped(stored, false, fields('Old'), after)).toMatchObject({
    post: { title: 'Tides again', content: 'The truth.' },
    pendingTag: 'sea',
  });
});

test('whatever is typed into a stale hint goes in at the stored cursor', async () => {
  const text = (minLength = 0) => fc.string({ unit: fc.constantFrom('a', 'b', ' ', '😀', '😁'), minLength });
  await fc.assert(
    fc.property(text(), text(1), text(), (head, typed, tail) => {
      const after = fields(head + typed + tail, (head + typed).length);
      expect(withTyped(stored, false, fields(head + tail), after)?.post?.content).toBe(`The truth${typed}.`);
    }),
  );
});

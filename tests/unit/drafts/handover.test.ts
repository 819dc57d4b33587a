import { expect, test } from 'vitest';
import { newDraft } from '@/lib/records/draft';
import { watchOrder } from '@/lib/records/draft-save';
import { blankPost } from '@/lib/post/post';

test('a change is stale only behind a newer one to the same draft from the same composer', () => {
  const isOvertaken = watchOrder();
  const arrives = (id: string, stamp: string) => isOvertaken(newDraft('', blankPost(), { id, stamp }));
  expect(arrives('one', 'a:10')).toBe(false);
  expect(arrives('one', 'a:9')).toBe(true);
  expect(arrives('two', 'a:8')).toBe(false);
  expect(arrives('one', 'b:1')).toBe(false);
  expect(arrives('one', 'a:10')).toBe(false);
  expect(arrives('imported', '')).toBe(false);
});

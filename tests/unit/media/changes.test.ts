import * as fc from 'fast-check';
import { micromark } from 'micromark';
import { expect, test } from 'vitest';
import { added, ensureRoom, moved, removed, replaced } from '@/lib/media/changes';
import { currentAlt, inlineMarkup } from '@/lib/media/inline';
import { type Attachment, blankPost } from '@/lib/post/post';

const item = (id: string, fields = {}): Attachment => ({ id, kind: 'photo', alt: '', ...fields });

test('the type follows a first attachment of another kind', () => {
  const audio = item('a', { kind: 'audio' });
  expect(added(blankPost(), item('a')).type).toBe('note');
  expect(added(blankPost(), audio).type).toBe('audio');
  expect(added(blankPost({ type: 'video' }), item('a')).type).toBe('photo');
  expect(added(blankPost({ type: 'article' }), audio).type).toBe('article');
  expect(added(blankPost({ type: 'audio', attachments: [audio] }), item('cover')).type).toBe('audio');
});

test('twenty is the most', () => {
  const withCount = (length: number) => blankPost({ attachments: Array.from({ length }, () => item('a')) });
  expect(added(withCount(19), item('b')).attachments).toHaveLength(20);
  expect(() => added(withCount(20), item('b'))).toThrow('media_full 20');
  expect(() => ensureRoom(withCount(18), 3)).toThrow('media_too_many 20 2');
});

test('moves keep each item whole', () => {
  const [a, b, c] = ['a', 'b', 'c'].map((id) => item(id, { alt: id }));
  expect(moved(blankPost({ attachments: [a!, b!, c!] }), 0, 2).attachments).toEqual([b, c, a]);
});

test('any alt text survives being put in the text', async () => {
  const escapeHtml = (text: string) =>
    text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');
  const alts = fc.string({ unit: fc.constantFrom(...'ab[]()\\*_`<>&$1!"#;'.split('')) });
  await fc.assert(
    fc.property(alts, alts, (before, alt) => {
      const post = blankPost({ content: inlineMarkup(item('a', { alt: before })) });
      const { content } = replaced(post, item('a', { alt }));
      expect(micromark(content)).toContain(`alt="${escapeHtml(alt)}"`);
      expect(currentAlt({ content }, item('a', { alt: 'stale' }))).toBe(alt);
    }),
  );
});

test('removing a picture takes only its own markup', () => {
  const content = 'One [link](x)\n\n![A](attachment:a "Title")\n\n![B](attachment:b) two';
  expect(removed(blankPost({ content }), item('a')).content).toBe('One [link](x)\n\n![B](attachment:b) two');
  const html = `<p>One</p>${inlineMarkup(item('a', { alt: '"><b>' }), true)}`;
  expect(removed(blankPost({ content: html, isHtml: true }), item('a')).content).toBe('<p>One</p>');
});

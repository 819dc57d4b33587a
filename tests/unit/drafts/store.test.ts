import * as fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { type Draft, drafts, newDraft, resume } from '@/lib/records/draft';
import { openDraft, removeDraft } from '@/lib/background/drafts/store';
import { postDraft, saveDraft, startAfresh } from './saves';
import { tagHistory } from '@/lib/records/tag-history';
import { outbox } from '@/lib/records/outbox';
import { confirmEntry } from '@/lib/background/outbox/service';
import { prefill } from '@/lib/capture/prefill';
import { blankPost, type Post } from '@/lib/post/post';
import { write } from '@/lib/storage/database';

const account = 'https://example.com/';
const url = 'https://other.example/post';
const typed = (content: string, stamp: string, fields: Partial<Post> = {}): Draft =>
  newDraft(account, blankPost({ content, ...fields }), { id: 'd', stamp });
const texts = async () => (await drafts.all()).map(({ post }) => post.content);

beforeEach(startAfresh);

test('a draft comes back whole, and an empty composer leaves none', async () => {
  await saveDraft(typed(' ', 'a:1'), '');
  expect(await drafts.all()).toEqual([]);
  const draft: Draft = { ...typed('Hello', 'a:2', { syndicateTo: ['x'] }), cursor: [1, 3], pendingTag: 'ta' };
  await saveDraft(draft, '');
  expect(await drafts.get((await resume.get(''))!)).toEqual({ ...draft, updatedAt: expect.any(Number) });
});

test('saves that do not wait for each other end with the last key', async () => {
  await Promise.all(['H', 'He', 'Hey'].map((text, n) => saveDraft(typed(text, `a:${n}`), '')));
  expect(await texts()).toEqual(['Hey']);
});

test('typing in a removed draft brings it back', async () => {
  await saveDraft(typed('Hello', 'a:1'), '');
  await write((tx) => removeDraft(tx, 'd'));
  await saveDraft(typed('Hello!', 'a:2'), '');
  expect(await drafts.all()).toMatchObject([{ removedAt: undefined }]);
});

describe('a second composer', () => {
  test('goes on with the draft when it has seen the last change', async () => {
    await saveDraft(typed('One', 'a:1'), '');
    expect(await saveDraft(typed('One two', 'b:1'), 'a:1')).toBe('d');
    expect(await texts()).toEqual(['One two']);
  });

  test('gets one copy of its own when it has not', async () => {
    await saveDraft(typed('Theirs', 'a:2'), '');
    await Promise.all([saveDraft(typed('Mi', 'b:1'), 'a:1'), saveDraft(typed('Mine', 'b:2'), 'a:1')]);
    expect(await texts()).toEqual(['Theirs', 'Mine']);
  });

  test('keeps what it types after the first has posted', async () => {
    await postDraft(typed('Posted', 'a:1'), '');
    expect(await saveDraft(typed('More', 'b:1'), 'a:1')).not.toBe('d');
    expect(await texts()).toEqual(['More']);
    expect(await outbox.all()).toMatchObject([{ job: { post: { content: 'Posted' } } }]);
  });

  test('posts its own copy once, however often it asks', async () => {
    await saveDraft(typed('Theirs', 'a:2'), '');
    const first = await postDraft(typed('Mine', 'b:1'), 'a:1');
    expect(await postDraft(typed('Mine', 'b:2'), 'a:1')).toBe(first);
    expect(await outbox.all()).toHaveLength(1);
  });

  test('never overwrites another, in any order of saves', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.constantFrom('a', 'b', 'c'), { minLength: 1, maxLength: 8 }),
        async (writers) => {
          await startAfresh();
          await Promise.all(
            writers.map((writer, n) => saveDraft(typed(`${writer}${n}`, `${writer}:${n}`), '')),
          );
          const latest = [...new Set(writers)].map((writer) => `${writer}${writers.lastIndexOf(writer)}`);
          expect((await texts()).sort()).toEqual(latest.sort());
        },
      ),
      { seed: 2, numRuns: 30 },
    );
  });
});

describe('posting', () => {
  test('moves the draft to the outbox under its id, once, however often it is pressed', async () => {
    const draft = typed('Hello', 'a:1');
    await saveDraft(draft, '');
    expect(await Promise.all([postDraft(draft, ''), postDraft(draft, '')])).toEqual(['d', 'd']);
    expect(await outbox.all()).toMatchObject([{ id: 'd', job: { action: 'create', post: draft.post } }]);
    await confirmEntry('d');
    await postDraft({ ...draft, stamp: 'b:1' }, 'a:1');
    expect([await outbox.all(), await drafts.all()]).toEqual([[], []]);
  });

  test('remembers the tags, the latest first', async () => {
    await postDraft(typed('One', 'a:1', { tags: ['old, and whole', 'web'] }), '');
    await postDraft({ ...typed('Two', 'a:2', { tags: ['Web', 'new'] }), id: 'e' }, '');
    expect(await tagHistory.get(account)).toEqual(['Web', 'new', 'old, and whole']);
  });
});

test.each<[string, Partial<Post>, string, boolean]>([
  ['the same reply', {}, account, true],
  ['a passage that it has', { content: 'My' }, account, true],
  ['a new passage', { content: '> Quoted' }, account, false],
  ['another page', { url: `${url}2` }, account, false],
  ['another type', { type: 'bookmark' }, account, false],
  ['another account', {}, 'https://second.example/', false],
])('a prefill for %s never overwrites a reply under way', async (_, fields, accountId, isReopened) => {
  await saveDraft(typed('My words', 'a:1', { type: 'reply', url }), '');
  const id = await openDraft(newDraft(accountId, blankPost({ type: 'reply', url, ...fields })));
  expect([id === 'd', await resume.get('')]).toEqual([isReopened, id]);
  expect((await drafts.get('d'))!.post.content).toBe('My words');
});

describe('a further passage from the page of a quote', () => {
  const captured = (markdown: string) => {
    const { post, prefilled } = prefill(
      { post: blankPost({ type: 'quote' }) },
      { url, title: '', passage: { markdown } },
    );
    return newDraft(account, post, { prefilled });
  };
  const contents = async () => (await drafts.all()).map(({ post }) => post.content).sort();

  test('goes under the comment, once, and a composer with the old text cannot undo that', async () => {
    const first = captured('One');
    const written = { ...first, post: { ...first.post, content: '> One\n\nMine' }, stamp: 'a:1' };
    await saveDraft(written, '');
    await openDraft(captured('Two'));
    await openDraft(captured('Two'));
    expect(await drafts.all()).toMatchObject([
      {
        cursor: [20, 20],
        post: { content: '> One\n\nMine\n\n> Two\n\n', passages: [{}, { markdown: 'Two' }] },
      },
    ]);
    await saveDraft({ ...written, stamp: 'a:2' }, 'a:1');
    expect(await contents()).toContain('> One\n\nMine\n\n> Two\n\n');
  });

  test('replaces a narrower first try', async () => {
    await openDraft(captured('One'));
    await openDraft(captured('One and all'));
    expect(await contents()).toEqual(['> One and all\n\n']);
  });

  test('does not join a passage that was abandoned', async () => {
    await drafts.set('old', { ...captured('One'), id: 'old', updatedAt: 0 });
    await openDraft(captured('Two'));
    expect(await contents()).toEqual(['> One\n\n', '> Two\n\n']);
  });
});

import { wipe } from '../backup/storage';
import * as fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { type Draft, drafts, newDraft } from '@/lib/records/draft';
import { blankPost } from '@/lib/post/post';
import { type Transaction, write } from '@/lib/storage/database';
import { limits, pauseMs, surplus } from '@/lib/background/versions/policy';
import { addVersion, saveVersionIfDue, sweepVersions } from '@/lib/background/versions/store';
import { reasons, type Version, versionPrefix, versions } from '@/lib/records/version';

const paragraph =
  'The tide went out further than anyone had seen, and the whole town walked down to look. '.repeat(4);
let current: Draft;

async function save(change: string | object, afterMs = 100) {
  const before = current;
  const post = { ...before.post, ...(typeof change === 'string' ? { content: change } : change) };
  current = { ...before, post, updatedAt: before.updatedAt + afterMs };
  await write((tx) => saveVersionIfDue(tx, before, current, 'typing'));
}

const history = async (subject = current.id) =>
  (await versions.all(versionPrefix(subject))).map(({ reason, post }) => [reason, post.content]);

beforeEach(async () => {
  await wipe();
  current = newDraft('me', blankPost());
});

test('steady typing and small corrections do not touch storage', async () => {
  const untouchable = {} as Transaction;
  for (const content of ['T', 'Teh', 'Te', 'The tide', 'The tide wnet', 'The tide ', 'The tide went']) {
    const after = { ...current, post: blankPost({ content }) };
    await expect(saveVersionIfDue(untouchable, current, after, 'typing')).resolves.toBeUndefined();
    current = after;
  }
});

test('a pause keeps the text as it stood, once', async () => {
  await save('One', pauseMs);
  await save('One', pauseMs);
  await save('One two', pauseMs);
  expect(await history()).toEqual([['pause', 'One']]);
});

test.each([
  ['selecting all and deleting', paragraph, ''],
  ['typing over a short note', 'Back at six today', 'x'],
  ['pasting something longer over it', paragraph, 'z'.repeat(999)],
  ['cutting a sentence from the middle', paragraph, paragraph.slice(0, 50) + paragraph.slice(145)],
])('%s keeps what was there', async (_name, before, after) => {
  await save(before);
  await save(after);
  expect(await history()).toEqual([['deletion', before]]);
});

test('holding Backspace keeps the whole text as one version', async () => {
  await save(paragraph);
  for (let length = paragraph.length - 1; length >= 0; length--) await save(paragraph.slice(0, length));
  expect(await history()).toEqual([['deletion', paragraph]]);
});

test('removing an attachment keeps a version that has it', async () => {
  const attachments = [{ id: 'p', kind: 'photo' as const, alt: 'A pier' }];
  await save({ attachments });
  await save({ attachments: [] });
  expect(await versions.all()).toMatchObject([{ post: { attachments } }]);
});

test('updates of a published post share one history, whatever draft they came from', async () => {
  const url = 'https://example.com/a b';
  for (const content of ['First', 'Second']) {
    const editing = { url, source: { type: [], properties: {} }, original: blankPost({ content }) };
    await write((tx) =>
      saveVersionIfDue(tx, undefined, newDraft('me', blankPost({ content: 'Next' }), { editing }), 'posting'),
    );
  }
  expect(await history(url)).toEqual([
    ['update', 'First'],
    ['update', 'Second'],
  ]);
});

test('a long day of writing stays bounded, with its start, its middle and its last minutes', async () => {
  for (let step = 0; step < 300; step++) await save(`Text ${step}`, 60_000);
  const steps = (await history()).map(([, content]) => Number(content!.slice(5)));
  expect(steps).toHaveLength(limits.count);
  expect([steps[0], ...steps.slice(-5)]).toEqual([0, 294, 295, 296, 297, 298]);
  expect(steps.filter((step) => step > 50 && step < 250).length).toBeGreaterThan(4);
});

test('any history is thinned to the limits and keeps its newest version', async () => {
  const step = fc.tuple(
    fc.integer({ min: 1, max: 1e8 }),
    fc.constantFrom(...reasons),
    fc.constantFrom(1, 1, 1, 9_000, 900_000),
  );
  const property = fc.property(fc.array(step, { minLength: 1, maxLength: 90, size: 'max' }), (steps) => {
    let kept: Version[] = [];
    let at = 0;
    for (const [gap, reason, length] of steps) {
      const all = [
        ...kept,
        { subject: 's', at: (at += gap), reason, post: blankPost({ content: 'x'.repeat(length) }) },
      ];
      const dropped = surplus(all);
      kept = all.filter((version) => !dropped.includes(version));
    }
    expect(kept.at(-1)!.at).toBe(at);
    expect(kept.length).toBeLessThanOrEqual(limits.count);
    expect(kept.reduce((sum, { post }) => sum + post.content.length, 0)).toBeLessThanOrEqual(
      limits.characters,
    );
  });
  await fc.assert(property, { seed: 9_004, numRuns: 200 });
});

test('the sweep drops histories without a draft, and old ones of published posts', async () => {
  const now = 100 * 86_400_000;
  await drafts.set(current.id, { ...current, removedAt: 1 });
  const subjects = {
    [current.id]: 1,
    gone: now,
    'https://example.com/old': 1,
    'https://example.com/new': now,
  };
  for (const [subject, at] of Object.entries(subjects)) {
    await write((tx) => addVersion(tx, { subject, at, reason: 'pause', post: blankPost({ content: 'x' }) }));
  }
  await sweepVersions(now);
  expect((await versions.all()).map(({ subject }) => subject).sort()).toEqual([
    current.id,
    'https://example.com/new',
  ]);
});

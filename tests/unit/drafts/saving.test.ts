// The composer's state machine against the real background store, with messages and replies in any order.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { wipe } from '@/tests/unit/backup/storage';
import { applySave } from '@/lib/background/drafts/save';
import { changeEntry } from '@/lib/background/outbox/store';
import { nextStep, type SavingEvent, startSaving } from '@/lib/foreground/composer/saving';
import { blankPost } from '@/lib/post/post';
import { drafts, newDraft } from '@/lib/records/draft';
import { type DraftSave, pendingSaveId, pendingSaves } from '@/lib/records/draft-save';
import { outbox, postOf } from '@/lib/records/outbox';

function openComposer(draft = newDraft('https://example.com/', blankPost())) {
  const messages: DraftSave[] = [];
  const replies: SavingEvent[] = [];
  const composer = {
    state: startSaving(crypto.randomUUID().slice(0, 8), draft),
    messages,
    dispatch(event: SavingEvent) {
      const { state, save } = nextStep(composer.state, event);
      composer.state = state;
      if (save) messages.push(save);
    },
    type() {
      const { post } = composer.state.draft;
      const content = `${post.content} ${composer.state.writer}${composer.state.count}`;
      composer.dispatch({ kind: 'changed', fields: { post: { ...post, content } } });
    },
    post: () => composer.dispatch({ kind: 'posted', post: composer.state.draft.post }),
    async deliver(pick = 0) {
      const [save] = messages.splice(pick % messages.length, 1);
      if (save) replies.push({ kind: 'answered', save, id: await applySave(save) });
    },
    answer: (pick = 0) => replies.splice(pick % replies.length, 1).forEach(composer.dispatch),
    async refuse() {
      const entry = await changeEntry(composer.state.draft.id, (old) => ({
        ...old,
        state: { kind: 'refused' },
      }));
      if (entry) composer.dispatch({ kind: 'entry-changed', entry });
    },
    async settle() {
      while (messages.length > 0) await composer.deliver(messages.length - 1);
      while (replies.length > 0) composer.answer();
    },
  };
  return composer;
}

const storedTexts = async () =>
  [...(await drafts.all()).map(({ post }) => post), ...(await outbox.all()).map(postOf)].map(
    (post) => post!.content,
  );

const step = fc.tuple(
  fc.constantFrom('type', 'type', 'post', 'deliver', 'deliver', 'answer', 'answer', 'refuse'),
  fc.nat(5),
);

test('one composer leaves one record, which holds the text on screen', async () => {
  let takenBack = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 60, size: 'max' }), async (steps) => {
      await wipe();
      const composer = openComposer();
      composer.type();
      for (const [action, pick] of steps) {
        if (action === 'type' && composer.state.phase === 'refused') takenBack++;
        await composer[action](pick);
      }
      await composer.settle();
      expect(await storedTexts()).toEqual([composer.state.draft.post.content]);
      expect((await outbox.all()).length).toBe(composer.state.phase === 'writing' ? 0 : 1);
      expect(composer.state.isUnsaved).toBe(false);
    }),
    { seed: 13, numRuns: 200 },
  );
  expect(takenBack).toBeGreaterThan(20);
});

test('two composers on one draft each keep their text, in one record each', async () => {
  const typing = fc.tuple(fc.nat(1), fc.constantFrom('type', 'deliver', 'answer'), fc.nat(5));
  await fc.assert(
    fc.asyncProperty(fc.array(typing, { maxLength: 40, size: 'max' }), async (steps) => {
      await wipe();
      const draft = newDraft('https://example.com/', blankPost({ content: 'Begun' }), { stamp: 'first:1' });
      await drafts.set(draft.id, draft);
      const both = [openComposer(draft), openComposer(draft)];
      for (const composer of both) composer.type();
      for (const [who, action, pick] of steps) await both[who]![action](pick);
      for (const composer of both) await composer.settle();
      for (const { state } of both)
        expect((await drafts.get(state.draft.id))?.post).toEqual(state.draft.post);
      expect(await storedTexts()).toHaveLength(2);
    }),
    { seed: 13, numRuns: 100 },
  );
});

test('a post that could not be stored is the composer’s again, and still counts as unsaved', () => {
  const composer = openComposer();
  composer.type();
  composer.post();
  composer.dispatch({ kind: 'failed', save: composer.messages.at(-1)! });
  expect(composer.state).toMatchObject({ phase: 'writing', isUnsaved: true });
});

test('a save that was overtaken is not left to be applied later', async () => {
  await wipe();
  const composer = openComposer();
  composer.type();
  composer.type();
  await pendingSaves.set(pendingSaveId(composer.state.draft), composer.messages[0]!);
  await composer.settle();
  expect(await pendingSaves.all()).toEqual([]);
});

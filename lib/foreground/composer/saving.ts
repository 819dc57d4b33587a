// How a composer keeps its draft in step with storage and the outbox, as a pure state machine.
import type { Post } from '@/lib/post/post';
import type { Draft } from '@/lib/records/draft';
import type { DraftSave } from '@/lib/records/draft-save';
import type { OutboxEntry } from '@/lib/records/outbox';

export interface Saving {
  draft: Draft;
  /** `sending`: the text on screen is in the outbox. `refused`: it is too, but a change takes it back out. */
  phase: 'writing' | 'sending' | 'refused';
  /** This composer's name, and how many saves it has made. Together they are a revision. */
  writer: string;
  count: number;
  /** What each save of this draft depends on. */
  basis: Pick<DraftSave, 'base' | 'takesBack'>;
  /** The latest save has yet to be answered, or failed. */
  isUnsaved: boolean;
  /** The last post put in the outbox, whose progress is on show. */
  sentId?: string;
}

export type SavingEvent =
  | { kind: 'opened'; draft: Draft }
  | { kind: 'changed'; fields: Partial<Draft> }
  // A change that is not the user's, and is not worth a save of its own.
  | { kind: 'adjusted'; fields: Partial<Draft> }
  | { kind: 'posted'; post: Post }
  | { kind: 'answered'; save: DraftSave; id: string }
  | { kind: 'failed'; save: DraftSave }
  | { kind: 'entry-changed'; entry: OutboxEntry }
  | { kind: 'show-progress'; sentId?: string };

export interface Step {
  state: Saving;
  /** To be sent to the background, whose reply is `answered` or `failed`. */
  save?: DraftSave;
}

export function startSaving(writer: string, draft: Draft): Saving {
  return { draft, phase: 'writing', writer, count: 0, basis: { base: draft.stamp }, isUnsaved: false };
}

function withSave(state: Saving, fields: Partial<Draft>): Required<Step> {
  const count = state.count + 1;
  const draft = { ...state.draft, ...fields, stamp: `${state.writer}:${count}` };
  return { state: { ...state, draft, count, isUnsaved: true }, save: { draft, ...state.basis } };
}

export function nextStep(state: Saving, event: SavingEvent): Step {
  const { draft, phase, writer, count, sentId } = state;
  switch (event.kind) {
    case 'opened':
      return {
        state: {
          ...startSaving(writer, event.draft),
          count,
          sentId: phase === 'writing' ? sentId : undefined,
        },
      };
    case 'adjusted':
      return { state: { ...state, draft: { ...draft, ...event.fields } } };
    case 'changed':
      if (phase === 'sending') return { state };
      return withSave(
        phase === 'refused' ? { ...state, phase: 'writing', sentId: undefined } : state,
        event.fields,
      );
    case 'posted': {
      if (phase !== 'writing') return { state };
      const next = withSave({ ...state, phase: 'sending', sentId: undefined }, {});
      return {
        ...next,
        save: { ...next.save, draft: { ...next.save.draft, post: event.post }, isPost: true },
      };
    }
    case 'answered': {
      const { save, id } = event;
      const isLatest = save.draft.stamp === draft.stamp;
      if (!isLatest && (save.draft.id !== draft.id || id === draft.id)) return { state };
      const isUnsaved = state.isUnsaved && !isLatest;
      return {
        state: {
          ...state,
          draft: id === draft.id ? draft : { ...draft, id },
          isUnsaved,
          sentId: save.isPost ? id : sentId,
        },
      };
    }
    case 'failed':
      return { state: event.save.draft.stamp === draft.stamp ? { ...state, phase: 'writing' } : state };
    case 'entry-changed': {
      const {
        id,
        createdAt,
        state: { kind },
      } = event.entry;
      if (id !== draft.id || id !== sentId || phase === 'writing') return { state };
      const isRefused = kind === 'refused' || kind === 'held';
      // A draft that comes back from the outbox has no revision.
      return {
        state: {
          ...state,
          phase: isRefused ? 'refused' : 'sending',
          basis: { base: '', takesBack: createdAt },
        },
      };
    }
    case 'show-progress':
      return { state: { ...state, sentId: event.sentId } };
  }
}

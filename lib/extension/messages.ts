import { browser } from 'wxt/browser';
import type { AccountMessages } from '@/lib/background/accounts/messages';
import type { KeepMessages } from '@/lib/foreground/backup/messages';
import type { CaptureMessages } from '@/lib/capture/messages';
import type { Handover } from '@/lib/records/draft-save';
import type { MediaMessages } from '@/lib/media/messages';
import { fail, type Problem, ProblemError, toProblem } from '@/lib/strings/problem';
import type { PublishedMessages } from '@/lib/background/posts/messages';
import type { Settings } from '@/lib/records/settings';

/** Everything a page can ask of the background. Inputs and results travel as JSON. */
export interface Messages
  extends AccountMessages, CaptureMessages, MediaMessages, PublishedMessages, KeepMessages {
  /** Saves the draft or moves it to the outbox. Returns the id used: a new one if another writer got there first. */
  'draft.hand-over'(input: Handover): string;
  /** Sets the draft that the composer reopens with; an empty id means a blank one. */
  'draft.resume'(input: { id: string; pageUrl?: string }): void;
  'draft.remove'(input: { id: string }): void;
  'draft.restore'(input: { id: string }): void;
  'draft.erase'(input: { id: string }): void;
  'outbox.retry'(input: { id: string }): void;
  /** "It's there": the user saw the post on the site. */
  'outbox.confirm'(input: { id: string }): void;
  /** Stops an upload and holds the post. */
  'outbox.cancel'(input: { id: string }): void;
  /** Turns the entry back into a draft with the same id. */
  'outbox.edit'(input: { id: string }): void;
  /** Its writing goes to "Recently removed". */
  'outbox.delete'(input: { id: string }): void;
  'outbox.twin'(input: { id: string; remove: boolean }): void;
  /** A page saw the network come back. */
  'outbox.online'(input: null): void;
  'settings.change'(input: Partial<Settings>): void;
}

type Input<K extends keyof Messages> = Parameters<Messages[K]>[0];
type Output<K extends keyof Messages> = ReturnType<Messages[K]>;
type Answer = { value?: unknown; problem?: Problem };

export type Handlers = { [K in keyof Messages]?: (input: Input<K>) => Output<K> | Promise<Output<K>> };

/** Rejects with a ProblemError. */
export async function send<K extends keyof Messages>(name: K, input: Input<K>): Promise<Output<K>> {
  const answer = (await browser.runtime.sendMessage({ name, input }).catch(() => {})) as Answer | undefined;
  if (!answer) fail('problem_no_background');
  if (answer.problem) throw new ProblemError(answer.problem);
  return answer.value as Output<K>;
}

/** Call while the background starts, before any await. */
export function handle(handlers: Handlers): void {
  browser.runtime.onMessage.addListener(
    ({ name, input }: { name: keyof Messages; input: never }, sender, respond) => {
      const handler = handlers[name];
      // A script injected into a web page shares our id but must not give orders.
      if (!handler || !sender.url?.startsWith(browser.runtime.getURL('/'))) return false;
      (async () => handler(input))().then(
        (value) => respond({ value }),
        (error: unknown) => respond({ problem: toProblem(error) }),
      );
      return true;
    },
  );
}

import { browser } from 'wxt/browser';
import { fail, type Problem, ProblemError, toProblem } from '@/lib/strings/problem';
import type { Messages } from './message-types';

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

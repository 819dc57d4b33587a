import { matches, type Match, type Received } from './exchange.ts';

export interface Fault {
  /** Which requests it applies to. Default: `'POST /micropub'`. */
  on?: Match;
  /** How many of them. Default: 1. */
  times?: number;
  /** The site handles the request as usual first, so a post is stored despite the fault. */
  store?: boolean;
  /** Holds the answer until `release()`. The rest of the fault, or the usual answer, follows. */
  hang?: boolean;
  /** Closes the socket without a byte of answer. */
  drop?: boolean;
  status?: number;
  headers?: Record<string, string>;
  /** An object is sent as JSON. */
  body?: string | object;
}

export interface QueuedFault {
  /** Resolves when the first request meets the fault: after it is stored, if the fault says so. */
  reached: Promise<Received>;
  /** Lets held requests go on, and withdraws what is left of the fault. */
  release: () => void;
}

interface Entry {
  fault: Fault;
  left: number;
  reached: PromiseWithResolvers<Received>;
  released: PromiseWithResolvers<void>;
}

export type Answer = Response | 'drop';

export class FaultQueue {
  #entries: Entry[] = [];

  add(fault: Fault): QueuedFault {
    const entry: Entry = {
      fault,
      left: fault.times ?? 1,
      reached: Promise.withResolvers(),
      released: Promise.withResolvers(),
    };
    this.#entries.push(entry);
    return {
      reached: entry.reached.promise,
      release() {
        entry.left = 0;
        entry.released.resolve();
      },
    };
  }

  async answer(request: Received, usual: () => Promise<Response>, isOpen: () => boolean): Promise<Answer> {
    const entry = this.#entries.find(
      ({ fault, left }) => left > 0 && matches(fault.on ?? 'POST /micropub', request),
    );
    if (!entry) return usual();
    entry.left -= 1;

    const { store, hang, drop, status, headers, body } = entry.fault;
    const stored = store ? await usual() : undefined;
    entry.reached.resolve(request);
    if (hang) await entry.released.promise;
    if (drop || !isOpen()) return 'drop';
    if (!status) return stored ?? usual();
    const init = { status, headers };
    return typeof body === 'object' ? Response.json(body, init) : new Response(body, init);
  }
}

import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { until } from './until.ts';

export interface Target {
  targetId: string;
  type: string;
  url: string;
}

export type Send = (method: string, params?: object) => Promise<any>;

/** A bare DevTools connection. Playwright and Puppeteer attach to everything, which slows pages and keeps workers awake. */
export class DevTools {
  #socket: WebSocket;
  #waiting = new Map<number, PromiseWithResolvers<unknown>>();
  #count = 0;

  static async connect(profile: string): Promise<DevTools> {
    const [port, path] = await until('Chromium to listen', async () => {
      const lines = (await readFile(join(profile, 'DevToolsActivePort'), 'utf8')).split('\n');
      return lines.length > 1 && lines;
    });
    const socket = new WebSocket(`ws://127.0.0.1:${port}${path}`);
    await once(socket, 'open');
    return new DevTools(socket);
  }

  constructor(socket: WebSocket) {
    this.#socket = socket;
    socket.onmessage = ({ data }) => {
      const { id, result, error } = JSON.parse(data);
      if (error) this.#waiting.get(id)?.reject(new Error(error.message));
      else this.#waiting.get(id)?.resolve(result);
      this.#waiting.delete(id);
    };
  }

  send(method: string, params: object = {}, sessionId?: string): Promise<any> {
    const answer = Promise.withResolvers();
    this.#waiting.set(++this.#count, answer);
    this.#socket.send(JSON.stringify({ id: this.#count, method, params, sessionId }));
    return answer.promise;
  }

  async find(part: string): Promise<Target | undefined> {
    const { targetInfos } = await this.send('Target.getTargets');
    return targetInfos.find(({ url }: Target) => url.includes(part));
  }

  /** Attaches to the page or worker whose address includes `part`, for as long as `work` takes. */
  async attached<T>(part: string, work: (send: Send) => Promise<T>): Promise<T> {
    const { targetId } = await until(part, () => this.find(part));
    const { sessionId } = await this.send('Target.attachToTarget', { targetId, flatten: true });
    try {
      return await work((method, params) => this.send(method, params, sessionId));
    } finally {
      await this.send('Target.detachFromTarget', { sessionId }).catch(() => {});
    }
  }

  evaluate<T>(part: string, expression: string): Promise<T> {
    return this.attached(part, async (send) => {
      const options = { expression, awaitPromise: true, returnByValue: true, userGesture: true };
      const { result, exceptionDetails } = await send('Runtime.evaluate', options);
      if (exceptionDetails) throw new Error(result.description);
      return result.value;
    });
  }

  close(): void {
    this.#socket.close();
  }
}

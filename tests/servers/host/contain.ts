import { AsyncLocalStorage } from 'node:async_hooks';

const contained = new AsyncLocalStorage<true>();
const { log } = console;
const realFetch = fetch;

console.log = (...values) => {
  if (!contained.getStore()) log(...values);
};

globalThis.fetch = async (input, init) => {
  if (!contained.getStore()) return realFetch(input, init);
  const { hostname } = new URL(input instanceof Request ? input.url : input);
  if (/^127\.0\.0\.\d+$/.test(hostname)) return realFetch(input, { ...init, redirect: 'manual' });
  return new Response(`<title>${hostname}</title>`);
};

/**
 * @benjifs/micropub logs every request, and fetches the target of a like for its title. Neither is a
 * setting. Inside `run` it is silent and stays on loopback: other pages are titled by their host name.
 */
export function contain<T>(run: () => T): T {
  return contained.run(true, run);
}

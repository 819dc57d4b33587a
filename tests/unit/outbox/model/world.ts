// Virtual time, and a background that can be stopped between any two steps.

interface Step {
  at: number;
  run: () => void;
}

export const world = {
  now: 0,
  /** Goes up at each stop. What an earlier background was waiting for never arrives. */
  life: 0,
  steps: [] as Step[],
  seed: 0,
};

/** mulberry32 */
export function random() {
  world.seed = (world.seed + 0x6d2b79f5) | 0;
  let bits = Math.imul(world.seed ^ (world.seed >>> 15), 1 | world.seed);
  bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
  return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
}

export const below = (limit: number) => Math.floor(random() * limit);
export const oneOf = <T>(choices: readonly T[]) => choices[below(choices.length)]!;

export function after(delay: number, run: () => void) {
  const at = world.now + Math.max(0, delay);
  world.steps.splice(world.steps.findLastIndex((step) => step.at <= at) + 1, 0, { at, run });
}

/** A wait inside the background. */
export function sleep(delay: number) {
  const { life } = world;
  return new Promise<void>((resolve) => after(delay, () => life === world.life && resolve()));
}

export async function runUntil(end: number, afterEach: () => void) {
  await new Promise(setImmediate);
  while (world.steps[0] && world.steps[0].at <= end) {
    const step = world.steps.shift()!;
    world.now = step.at;
    step.run();
    await new Promise(setImmediate);
    afterEach();
  }
  world.now = end;
}

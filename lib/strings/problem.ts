import type { StringKey } from './keys';

/** A failure as data: it can be stored, sent between pages and put into words later. */
export interface Problem {
  key: StringKey;
  args: string[];
}

export class ProblemError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super([problem.key, ...problem.args].join(' '));
    this.problem = problem;
  }
}

export function problem(key: StringKey, ...args: (string | number)[]): Problem {
  return { key, args: args.map(String) };
}

export function fail(key: StringKey, ...args: (string | number)[]): never {
  throw new ProblemError(problem(key, ...args));
}

export function toProblem(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  return problem('problem_unexpected', error instanceof Error ? error.message : String(error));
}

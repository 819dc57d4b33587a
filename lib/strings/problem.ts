import type { PluralKey, StringKey } from './keys';

/** A failure as data: it can be stored, sent between pages and put into words later. */
export interface Problem {
  /** With a `PluralKey`, the one argument is the count. */
  key: StringKey | PluralKey;
  args: string[];
}

export class ProblemError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super([problem.key, ...problem.args].join(' '));
    this.problem = problem;
  }
}

export function problem(key: Problem['key'], ...args: (string | number)[]): Problem {
  return { key, args: args.map(String) };
}

export function fail(key: Problem['key'], ...args: (string | number)[]): never {
  throw new ProblemError(problem(key, ...args));
}

export function toProblem(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  return problem('problem_unexpected', error instanceof Error ? error.message : String(error));
}

import type { Failure } from './result';
import { type Problem, problem } from '@/lib/strings/problem';

/** What happened, with the status and the server's own words where there are any. */
export function explainFailure({ cause, status, said }: Failure): Problem {
  const answer = [status && `HTTP ${status}`, said && `“${said}”`].filter(Boolean).join(': ');
  return problem(`failure_${cause.replace('-', '_') as Underscored<typeof cause>}`, answer && ` (${answer})`);
}

type Underscored<T> = T extends `${infer A}-${infer B}` ? `${A}_${B}` : T;

import type { Failure } from '@/lib/micropub/result';
import type { StringKey } from '@/lib/strings/keys';
import { type Problem, problem } from '@/lib/strings/problem';
import { t } from '@/lib/strings/t';

/** What happened, followed by the status and the server's own words where there are any. */
export function explainFailure(
  { cause, status, said }: Failure,
  what: StringKey = `failure_${cause.replace('-', '_') as Underscored<typeof cause>}`,
): Problem {
  if (status && said) return problem('failure_with_answer', t(what), status, said);
  if (status) return problem('failure_with_status', t(what), status);
  return said ? problem('failure_with_reason', t(what), said) : problem(what);
}

type Underscored<T> = T extends `${infer A}-${infer B}` ? `${A}_${B}` : T;

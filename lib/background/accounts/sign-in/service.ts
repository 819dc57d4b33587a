import { releaseOrigins } from '@/lib/background/accounts/access';
import { keepAwake } from '@/lib/extension/keep-awake';
import { originPatterns } from '@/lib/extension/permissions';
import { ServerError } from '@/lib/indieauth/replies';
import type { ConnectRequest } from '@/lib/records/account';
import { log } from '@/lib/records/log';
import { type SignIn, signIns } from '@/lib/records/sign-in';
import { read, type Transaction, write } from '@/lib/storage/database';
import { problem, toProblem } from '@/lib/strings/problem';
import { closeTab } from './approval';
import { Abandoned, checkpoints, Paused, Run } from './run';
import { learnCapabilities, runStages } from './stages';

async function storedRun(tx: Transaction): Promise<Run | undefined> {
  const signIn = await tx.get(signIns, 'current');
  return signIn && new Run(signIn, (await tx.get(checkpoints, 'current')) ?? {});
}

async function outcomeOf(run: Run): Promise<SignIn['state']> {
  try {
    const accountId = run.checkpoint.accountId ?? (await runStages(run));
    await learnCapabilities(run, accountId);
    return { kind: 'done', accountId };
  } catch (error) {
    if (error instanceof Abandoned) throw error;
    if (error instanceof Paused) return error.pause;
    return {
      kind: 'failed',
      problem: toProblem(error),
      said: error instanceof ServerError ? error.said : undefined,
    };
  }
}

async function finish(run: Run, state: SignIn['state']): Promise<void> {
  await run.save({ state });
  const { step, request } = run.signIn;
  const cause =
    state.kind === 'failed' ? state.problem.key : state.kind === 'paused' ? state.reason : run.signIn.way;
  log('sign-in', state.kind === 'done' ? 'connected' : `${state.kind} at ${step}`, {
    url: request.address,
    cause,
  });
}

/** Goes on after the message is answered: approval can take minutes, and the page that asked may close. */
function launch(run: Run): void {
  keepAwake(outcomeOf(run).then((state) => finish(run, state))).catch((error: unknown) => {
    if (!(error instanceof Abandoned)) log('sign-in', 'stopped', { cause: toProblem(error).key });
  });
}

export async function startSignIn(request: ConnectRequest, token?: string): Promise<void> {
  const signIn: SignIn = {
    id: crypto.randomUUID(),
    request,
    way: request.way,
    step: 'permission',
    state: { kind: 'running' },
    origins: [],
  };
  const checkpoint = token ? { grant: { accessToken: token } } : {};
  const replaced = await write(async (tx) => {
    const previous = await storedRun(tx);
    tx.set(signIns, 'current', signIn);
    tx.set(checkpoints, 'current', checkpoint);
    return previous;
  });
  await closeTab(replaced?.checkpoint.tabId);
  // Another try at the same site needs the same permissions. Those of a mistyped address are given back.
  if (replaced && new URL(replaced.signIn.request.address).hostname !== new URL(request.address).hostname) {
    const wanted = originPatterns([request.address, request.micropub, request.media]);
    await releaseOrigins(replaced.signIn.origins.filter((origin) => !wanted.includes(origin)));
  }
  log('sign-in', 'started', { url: request.address, cause: request.way });
  launch(new Run(signIn, checkpoint));
}

export async function continueSignIn(): Promise<void> {
  const resumed = await write(async (tx) => {
    const run = await storedRun(tx);
    if (run?.signIn.state.kind !== 'paused') return undefined;
    const { request, state } = run.signIn;
    const allowsHttp = request.allowsHttp || state.reason === 'unencrypted';
    run.signIn = { ...run.signIn, request: { ...request, allowsHttp }, state: { kind: 'running' } };
    tx.set(signIns, 'current', run.signIn);
    return run;
  });
  if (resumed) launch(resumed);
}

export async function cancelSignIn(): Promise<void> {
  const run = await write(async (tx) => {
    const current = await storedRun(tx);
    tx.delete(signIns, 'current');
    tx.delete(checkpoints, 'current');
    return current;
  });
  await closeTab(run?.checkpoint.tabId);
  await releaseOrigins(run?.signIn.origins ?? []);
}

/** Call as the background starts: a sign-in still marked as running was cut off when it last stopped. */
export async function recoverSignIn(): Promise<void> {
  const run = await read(storedRun);
  if (run?.signIn.state.kind !== 'running') return;
  const { step, way } = run.signIn;
  // The answer of a sign-in window, and of a code already sent, went to the background that is gone.
  const isLost = (step === 'approval' && way === 'window') || (step === 'token' && !run.checkpoint.grant);
  if (isLost) await finish(run, { kind: 'failed', problem: problem('connect_interrupted') });
  else launch(run);
}

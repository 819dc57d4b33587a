import { Check, Circle, CircleAlert, CircleDot, LoaderCircle } from 'lucide';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Icon } from '@/components/ui/icon';
import { useAction } from '@/components/ui/use-action';
import { type SignIn, type Pause, type Step, steps } from '@/lib/records/sign-in';
import { list } from '@/lib/strings/formats';
import type { StringKey } from '@/lib/strings/keys';
import { describe, t } from '@/lib/strings/t';
import { answerPause } from './connect-state';

const icons = { done: Check, running: LoaderCircle, paused: CircleDot, failed: CircleAlert, ahead: Circle };

function activity({ step, way }: SignIn): StringKey {
  if (step === 'approval') return way === 'tab' ? 'connect_doing_approval_tab' : 'connect_doing_approval';
  return step === 'token' && way === 'token' ? 'connect_doing_pasted' : `connect_doing_${step}`;
}

function advice({ step, way }: SignIn): StringKey {
  if (step === 'approval') return way === 'tab' ? 'connect_try_approval_tab' : 'connect_try_approval';
  if (step === 'token') return way === 'token' ? 'connect_try_pasted' : 'connect_try_token';
  return step === 'discovery' ? 'connect_try_discovery' : 'connect_try_again';
}

function Question({ pause }: { pause: Pause }): JSX.Element {
  const action = useAction();
  const button = useRef<HTMLButtonElement>(null);
  const isWarning = pause.reason === 'unencrypted';
  const hosts = list(pause.hosts);
  // A second press of Enter may grant a permission, which the browser confirms, but must not wave a warning through.
  useEffect(() => {
    if (!isWarning) button.current?.focus();
  }, [isWarning]);
  return (
    <div class={isWarning ? 'notice bad' : 'notice'}>
      <p role={isWarning ? 'alert' : 'status'}>{t(`connect_ask_${pause.reason}`, hosts)}</p>
      <div class="row">
        <button
          ref={button}
          type="button"
          class={isWarning ? 'danger' : 'primary'}
          onClick={() => action.run(() => answerPause(pause))}
        >
          {t(isWarning ? 'connect_allow_http' : 'connect_allow_access')}
        </button>
      </div>
      {action.alert}
    </div>
  );
}

export function Progress({ signIn }: { signIn: SignIn }): JSX.Element {
  const { state, step, way } = signIn;
  const stateOf = (other: Step): keyof typeof icons =>
    other === step ? state.kind : steps.indexOf(other) < steps.indexOf(step) ? 'done' : 'ahead';
  return (
    <>
      <ol class="connect-steps" aria-label={t('connect_steps')}>
        {steps
          .filter((name) => name !== 'approval' || way !== 'token')
          .map((name) => (
            <li key={name} class={stateOf(name)} aria-current={name === step ? 'step' : undefined}>
              <Icon of={icons[stateOf(name)]} />
              {t(`connect_step_${name}`)}
            </li>
          ))}
      </ol>
      {state.kind === 'running' && <p role="status">{t(activity(signIn))}</p>}
      {state.kind === 'paused' && <Question pause={state} />}
      {state.kind === 'failed' && (
        <div class="notice bad" role="alert">
          <p>
            <strong>{t(`connect_failed_${step}`)}</strong> {describe(state.problem)}
          </p>
          {state.said && <p>{t('connect_server_said', state.said)}</p>}
          <p>{t(advice(signIn))}</p>
        </div>
      )}
    </>
  );
}

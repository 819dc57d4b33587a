import type { ComponentProps, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { describeError } from '@/lib/strings/t';

export interface Action {
  /** Starts `work` at once, so that it still counts as part of the user's click. */
  run: (work: () => Promise<unknown>) => void;
  /** A button that runs `work`. */
  button: (label: string, work: () => Promise<unknown>, more?: ComponentProps<'button'>) => JSX.Element;
  isBusy: boolean;
  /** Render this where a failure should show. */
  alert: JSX.Element | null;
}

export function useAction(): Action {
  const [{ isBusy, error }, setState] = useState<{ isBusy: boolean; error?: string }>({ isBusy: false });
  const run: Action['run'] = (work) => {
    setState({ isBusy: true });
    work().then(
      () => setState({ isBusy: false }),
      (failure: unknown) => setState({ isBusy: false, error: describeError(failure) }),
    );
  };
  const button: Action['button'] = (label, work, more) => (
    <button type="button" {...more} onClick={() => run(work)}>
      {label}
    </button>
  );
  const alert = error ? (
    <p class="notice bad" role="alert">
      {error}
    </p>
  ) : null;
  return { run, button, isBusy, alert };
}

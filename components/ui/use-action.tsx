import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { describeError } from '@/lib/strings/t';

export interface Action {
  /** Starts `work` at once, so that it still counts as part of the user's click. */
  run: (work: () => Promise<unknown>) => void;
  isBusy: boolean;
  /** Render this where a failure should show. */
  alert: JSX.Element | null;
}

export function useAction(): Action {
  const [{ isBusy, error }, setState] = useState<{ isBusy: boolean; error?: string }>({ isBusy: false });
  return {
    isBusy,
    alert: error ? (
      <p class="notice bad" role="alert">
        {error}
      </p>
    ) : null,
    run(work) {
      setState({ isBusy: true });
      work().then(
        () => setState({ isBusy: false }),
        (failure: unknown) => setState({ isBusy: false, error: describeError(failure) }),
      );
    },
  };
}

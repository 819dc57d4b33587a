import { signal } from '@preact/signals';
import type { ComponentType, JSX } from 'preact';

/** A component whose script loads when it is first rendered. */
export function lazy<P extends object>(load: () => Promise<{ default: ComponentType<P> }>): ComponentType<P> {
  const loaded = signal<ComponentType<P>>();
  let loading: Promise<unknown> | undefined;
  return (props: P): JSX.Element | null => {
    // A load breaks off when its page closes.
    loading ??= load().then(
      (module) => (loaded.value = module.default),
      () => (loading = undefined),
    );
    const Loaded = loaded.value;
    return Loaded ? <Loaded {...props} /> : null;
  };
}

import type { JSX } from 'preact';

export default function PageNotice(): JSX.Element | null {
  return null;
}

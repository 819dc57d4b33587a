import type { JSX } from 'preact';

export default function Banner(): JSX.Element | null {
  return null;
}

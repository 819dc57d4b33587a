import type { JSX } from 'preact';

export default function PostsPage(): JSX.Element | null {
  return null;
}

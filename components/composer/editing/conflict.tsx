import type { JSX } from 'preact';
import type { OutboxEntry } from '@/lib/outbox/entry';

export default function Conflict(_: { entry: OutboxEntry }): JSX.Element | null {
  return null;
}

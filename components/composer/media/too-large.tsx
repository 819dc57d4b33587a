import type { OutboxEntry } from '@/lib/outbox/entry';

export default function TooLarge(_props: { entry: OutboxEntry }): null {
  return null;
}

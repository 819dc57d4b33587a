import type { Post } from '@/lib/post/post';
import type { Reason } from '@/lib/records/version';

export const pauseMs = 15_000;
export const limits = { count: 30, characters: 2_000_000 };

/** The newest versions are the ones people reach for, so they go last. */
const protectedCount = 5;

export function textLength({ title, content, summary }: Post): number {
  return title.length + content.length + summary.length;
}

/** How much of `before` is gone: what lies between the start and the end that both share. */
function removedLength(before: string, after: string): number {
  if (before === after) return 0;
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let end = 0;
  while (end < shorter - start && before[before.length - 1 - end] === after[after.length - 1 - end]) end++;
  return before.length - start - end;
}

/** A sentence or more, most of a short text, or an attachment. Typing over a selection counts too. */
export function isLargeDeletion(before: Post, after: Post): boolean {
  if (before.attachments.some(({ id }) => !after.attachments.some((kept) => kept.id === id))) return true;
  return (['title', 'content', 'summary'] as const).some((field) => {
    const removed = removedLength(before[field], after[field]);
    return removed >= 80 || (removed >= 10 && removed * 2 >= before[field].length);
  });
}

interface Dated {
  at: number;
  reason: Reason;
  post: Post;
}

/** The versions to drop from a history, oldest first, so that it fits the limits and thins out with age. */
export function surplus<T extends Dated>(history: T[]): T[] {
  const kept = [...history];
  const dropped: T[] = [];
  let characters = kept.reduce((sum, { post }) => sum + textLength(post), 0);
  while (kept.length > limits.count || (characters > limits.characters && kept.length > 2)) {
    const [version] = kept.splice(leastMissed(kept), 1) as [T];
    characters -= textLength(version.post);
    dropped.push(version);
  }
  return dropped;
}

/** The one that leaves the smallest gap for its age. A mere pause goes sooner than a deletion or an update. */
function leastMissed(history: Dated[]): number {
  const newest = history.at(-1)!.at;
  let choice = 0;
  let lowest = Infinity;
  for (let index = 1; index < history.length - protectedCount; index++) {
    const { at, reason } = history[index]!;
    const gap = history[index + 1]!.at - history[index - 1]!.at;
    const worth = (gap / (newest - at + 1)) * (reason === 'pause' ? 1 : 8);
    if (worth < lowest) [choice, lowest] = [index, worth];
  }
  return choice;
}

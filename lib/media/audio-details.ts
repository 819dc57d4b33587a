import type { Post } from '@/lib/post/post';

/** The properties that podcast templates read, in the order they are shown. */
export const audioProperties = [
  'id3-title',
  'id3-artist',
  'id3-album',
  'id3-track',
  'id3-duration',
  'id3-enclosure-length',
] as const;

export type AudioProperty = (typeof audioProperties)[number];
export type AudioDetails = Partial<Record<AudioProperty, string>>;

/** Replaces the details of one file by those of another. A title that the user wrote stays. */
export function withAudioDetails(post: Post, details: AudioDetails): Pick<Post, 'title' | 'extra'> {
  const others = Object.entries(post.extra).filter(([name]) => !name.startsWith('id3-'));
  const isPrefilled = !post.title.trim() || post.title === post.extra['id3-title'];
  return {
    title: isPrefilled && post.type === 'audio' ? (details['id3-title'] ?? '') : post.title,
    extra: { ...Object.fromEntries(others), ...details },
  };
}

/** Whole seconds, from "3725", "62:05" or "1:02:05". Undefined when it is none of these. */
export function parseDuration(typed: string): string | undefined {
  const text = typed.trim();
  if (!/^\d{1,9}(:[0-5]?\d){0,2}(\.\d+)?$/.test(text)) return undefined;
  return String(Math.round(text.split(':').reduce((sum, part) => sum * 60 + Number(part), 0)));
}

/** A whole number, with or without thousands separators. */
export function parseByteCount(typed: string): string | undefined {
  const text = typed.trim();
  return /^(\d+|\d{1,3}([\s,.']\d{3})+)$/.test(text) ? text.replace(/\D/g, '') : undefined;
}

import { joinDate, splitDate } from '@/lib/post/dates';
import { dateTime } from '@/lib/strings/formats';

/** A date from a page as the user writes dates. Anything but ISO 8601 stays as it is. */
export function readableDate(text: string, { withTime = false } = {}): string {
  const { wallClock, offset } = splitDate(text);
  if (!joinDate(wallClock)) return text;
  const timeStyle = withTime && text.includes(':') ? 'short' : undefined;
  return dateTime(Date.parse(joinDate(wallClock, offset)), { dateStyle: 'medium', timeStyle });
}

import { locale } from './t';

const relativeUnits = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;

export function dateTime(
  time: number,
  style: Intl.DateTimeFormatOptions = { dateStyle: 'medium', timeStyle: 'short' },
): string {
  return new Date(time).toLocaleString(locale(), style);
}

/** "a, b, and c" within a sentence. After a colon `narrow` reads better: "a, b, c". */
export function list(items: Iterable<string>, style: 'long' | 'narrow' = 'long'): string {
  return new Intl.ListFormat(locale(), { style }).format(items);
}

/** "5 minutes ago", "in 30 seconds"; a plain date beyond a week. */
export function relativeTime(time: number, now: number = Date.now()): string {
  const distance = Math.abs(time - now);
  if (distance > 7 * 86_400_000) return dateTime(time, { dateStyle: 'medium' });
  const [unit, length] = relativeUnits.find(([, size]) => distance >= size) ?? (['second', 1000] as const);
  return new Intl.RelativeTimeFormat(locale(), { numeric: 'auto' }).format(
    Math.round((time - now) / length),
    unit,
  );
}

export function byteSize(bytes: number): string {
  const units = ['byte', 'kilobyte', 'megabyte', 'gigabyte'];
  const power = Math.min(3, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  return (bytes / 1000 ** power).toLocaleString(locale(), {
    style: 'unit',
    unit: units[power],
    unitDisplay: power === 0 ? 'long' : 'short',
    maximumFractionDigits: 1,
  });
}

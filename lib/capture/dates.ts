/** A date from a page as the user writes dates. Anything but ISO 8601 stays as it is. */
export function readableDate(text: string, { withTime = false } = {}): string {
  const [, day, time, zone] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)[\d:.]*\s*(Z|[+-]\d\d:?\d\d)?)?/i.exec(text) ?? [];
  // A bare day must not be read as midnight UTC, which is the day before in the Americas.
  const date = new Date(
    `${day}T${time ?? '00:00'}${zone?.toUpperCase().replace(/(\d\d):?(\d\d)/, '$1:$2') ?? ''}`,
  );
  if (Number.isNaN(date.getTime())) return text;
  return date.toLocaleString(undefined, {
    dateStyle: 'medium',
    timeStyle: withTime && time ? 'short' : undefined,
  });
}

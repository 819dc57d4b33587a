const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** ISO 8601 in this device's time zone, with the offset that applies at that moment. */
export function localIso(time: number): string {
  const offset = -new Date(time).getTimezoneOffset();
  const wallClock = new Date(time + offset * 60_000).toISOString().slice(0, 19);
  const size = Math.abs(offset);
  return `${wallClock}${offset < 0 ? '-' : '+'}${twoDigits(Math.floor(size / 60))}:${twoDigits(size % 60)}`;
}

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** ISO 8601 in this device's time zone, with the offset that applies at that moment. */
export function localIso(time: number): string {
  const offset = -Math.round(new Date(time).getTimezoneOffset());
  const wallClock = new Date(time + offset * 60_000).toISOString().slice(0, 19);
  const size = Math.abs(offset);
  return `${wallClock}${offset < 0 ? '-' : '+'}${twoDigits(Math.floor(size / 60))}:${twoDigits(size % 60)}`;
}

export function localDay(time: number): string {
  return localIso(time).slice(0, 10);
}

/** The offset that this device has at a date and time. */
export function localOffset(wallClock: string): string {
  return localIso(Date.parse(wallClock)).slice(-6);
}

/** Every offset in use, west to east. */
export const utcOffsets: string[] =
  `-12 -11 -10 -09:30 -09 -08 -07 -06 -05 -04 -03:30 -03 -02:30 -02 -01 +00 +01 +02 +03 +03:30 +04 +04:30 +05 +05:30
  +05:45 +06 +06:30 +07 +08 +08:45 +09 +09:30 +10 +10:30 +11 +12 +12:45 +13 +13:45 +14`
    .split(/\s+/)
    .map((offset) => offset.padEnd(6, ':00'));

/** Without an offset, the device's applies. */
export function joinDate(wallClock: string, offset?: string): string {
  if (Number.isNaN(Date.parse(wallClock))) return '';
  return `${wallClock.replace(/(T\d\d:\d\d)$/, '$1:00')}${offset ?? localOffset(wallClock)}`;
}

/** A date as a date-and-time control shows it. */
export function splitDate(iso: string): { wallClock: string; offset: string; isLocal: boolean } {
  const match = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)[\d:.]*\s*(Z|[+-]\d\d:?\d\d)?)?$/.exec(
    iso.trim().toUpperCase(),
  );
  if (!match) return { wallClock: '', offset: '', isLocal: true };
  const wallClock = `${match[1]}T${match[2] ?? '00:00'}`;
  const local = joinDate(wallClock).slice(-6);
  const offset = match[3]?.replace('Z', '+00:00').replace(/(\d\d)(\d\d)$/, '$1:$2') ?? local;
  return { wallClock, offset, isLocal: offset === local };
}

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** ISO 8601 in this device's time zone, with the offset that applies at that moment. */
export function localIso(time: number): string {
  const offset = -Math.round(new Date(time).getTimezoneOffset());
  const wallClock = new Date(time + offset * 60_000).toISOString().slice(0, 19);
  const size = Math.abs(offset);
  return `${wallClock}${offset < 0 ? '-' : '+'}${twoDigits(Math.floor(size / 60))}:${twoDigits(size % 60)}`;
}

/** Every offset in use, west to east. */
export const utcOffsets: string[] = [
  ...[
    '12:00',
    '11:00',
    '10:00',
    '09:30',
    '09:00',
    '08:00',
    '07:00',
    '06:00',
    '05:00',
    '04:00',
    '03:30',
    '03:00',
    '02:30',
    '02:00',
    '01:00',
  ].map((size) => `-${size}`),
  ...Array.from({ length: 15 }, (_, hours) => `+${twoDigits(hours)}:00`)
    .concat([
      '+03:30',
      '+04:30',
      '+05:30',
      '+05:45',
      '+06:30',
      '+08:45',
      '+09:30',
      '+10:30',
      '+12:45',
      '+13:45',
    ])
    .toSorted(),
];

/** Without an offset, the one that this device has on that date applies. */
export function joinDate(wallClock: string, offset?: string): string {
  const time = Date.parse(wallClock);
  if (Number.isNaN(time)) return '';
  return `${wallClock.replace(/(T\d\d:\d\d)$/, '$1:00')}${offset ?? localIso(time).slice(-6)}`;
}

/** A date as a date-and-time control shows it. */
export function splitDate(iso: string): { wallClock: string; offset: string; isLocal: boolean } {
  const match = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)[\d:.]*\s*(Z|[+-]\d\d:?\d\d)?)?$/.exec(iso.trim());
  if (!match) return { wallClock: '', offset: '', isLocal: true };
  const wallClock = `${match[1]}T${match[2] ?? '00:00'}`;
  const local = joinDate(wallClock).slice(-6);
  const offset = match[3]?.replace('Z', '+00:00').replace(/(\d\d)(\d\d)$/, '$1:$2') ?? local;
  return { wallClock, offset, isLocal: offset === local };
}
